MAVEN := ./mvnw --batch-mode --no-transfer-progress
PACKAGE := $(MAVEN) --quiet -Dquick -Dmaven.test.skip package

.PHONY: build image-sidecar image-scenarios

build:
	$(PACKAGE)

image-sidecar:
	$(PACKAGE) -pl sidecar -am
	deploy/images/build.sh sidecar

image-scenarios:
	$(PACKAGE) -pl e2e/scenarios -am
	deploy/images/build.sh scenarios scenarios-17
