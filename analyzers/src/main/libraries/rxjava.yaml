# RxJava.
name: rxjava
packages: [io.reactivex]
