# `make deps` installs the Debian packages that are missing for the goals named with it, before any
# of them starts. `make deps-all` installs every package that .ci/run needs.
BUILD_PACKAGES := gcc libc6-dev binutils liblapacke-dev libopenblas-dev libsuitesparse-dev libyaml-dev \
                  libexpat1-dev zlib1g-dev libnlopt-dev
TEST_PACKAGES := libcmocka-dev g++ gfortran pkg-config cmake git gmsh libopenmpi-dev openmpi-bin \
                 locales python3 python3-meshio python3-scipy python3-yaml python3-matplotlib \
                 python3-openturns python3-pip
CHECK_PACKAGES := clang clang-format clang-tidy abigail-tools flake8 mypy
PACKAGES ?= $(BUILD_PACKAGES) \
  $(if $(filter-out deps demo all install,$(MAKECMDGOALS)),$(TEST_PACKAGES)) \
  $(if $(filter deps-all lint format abi-%,$(MAKECMDGOALS)),$(CHECK_PACKAGES))

.PHONY: deps deps-all packages demo
deps deps-all: packages
	@:
packages:
	@missing=$$(for p in $(PACKAGES); do \
	  dpkg-query -W -f='$${db:Status-Status}\n' $$p 2>/dev/null | grep -qx installed || echo $$p; done); \
	[ -z "$$missing" ] || { \
	  command -v apt-get >/dev/null || { echo "Install the equivalents of:" $$missing; exit 1; }; \
	  sudo=$$([ "$$(id -u)" = 0 ] || echo sudo); \
	  printf '  %-8s%s\n' install "$$(echo $$missing)"; \
	  $(if $(quiet),exec >/dev/null;) $$sudo apt-get update -q && \
	  $$sudo env DEBIAN_FRONTEND=noninteractive apt-get install -qy --no-install-recommends $$missing; }

# Make brings its makefiles up to date before any goal, even with -j. It would with -n too.
ifneq ($(filter deps deps-all,$(MAKECMDGOALS)),)
mk/deps.mk: | $(if $(findstring n,$(firstword -$(MAKEFLAGS))),,packages)
endif

demo: $(COMMAND)
	$(call step,solve,examples/cases/annular_4.yaml)$(COMMAND) solve examples/cases/annular_4.yaml
