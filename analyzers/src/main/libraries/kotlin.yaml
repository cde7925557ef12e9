# Kotlin and its coroutines.
name: kotlin
packages: [kotlin, kotlinx]
