# `make deps` installs the Debian packages that are missing. Other goals named with it wait for it.
BUILD_PACKAGES := gcc libc6-dev binutils liblapacke-dev libopenblas-dev libsuitesparse-dev libyaml-dev
TEST_PACKAGES := libcmocka-dev g++ gfortran pkg-config git gmsh libopenmpi-dev openmpi-bin locales \
                 python3 python3-meshio python3-scipy python3-yaml python3-matplotlib
CHECK_PACKAGES := clang-format clang-tidy abigail-tools
# The demo alone needs only the build's packages.
PACKAGES ?= $(BUILD_PACKAGES) \
            $(if $(filter-out deps demo all install,$(MAKECMDGOALS)),$(TEST_PACKAGES))

.PHONY: deps deps-all demo
deps deps-all:
	@missing=$$(for p in $(PACKAGES); do \
	  dpkg-query -W -f='$${db:Status-Status}\n' $$p 2>/dev/null | grep -qx installed || echo $$p; done); \
	[ -z "$$missing" ] || { \
	  command -v apt-get >/dev/null || { echo "Install the equivalents of:" $$missing; exit 1; }; \
	  sudo=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	  $$sudo apt-get update -q && \
	  $$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $$missing; }
deps-all: PACKAGES = $(BUILD_PACKAGES) $(TEST_PACKAGES) $(CHECK_PACKAGES)

ifneq ($(filter deps deps-all,$(MAKECMDGOALS)),)
.NOTPARALLEL:
endif

demo: $(COMMAND)
	$(COMMAND) solve examples/cases/annular_4.yaml
