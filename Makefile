# Targets: all, deps, demo, test, lint, bench, validation, install, uninstall, dist, clean.
# Each file in mk/ adds one group of them. Set CHOLMOD=0 to build without CHOLMOD, and V=1 to see
# the commands.
VERSION := $(shell sed -n 's/^.define THF_VERSION_[A-Z]* //p' include/thermoframe.h | paste -sd.)
SONAME := libthermoframe.so.0
BUILD ?= build
CHOLMOD ?= 1
CFLAGS ?= -O2 -g
OBJCOPY ?= objcopy
PYTHON ?= /usr/bin/python3
SUITESPARSE_INCLUDE ?= /usr/include/suitesparse

WARNINGS := -Wall -Wextra -Wconversion
DEFINES := -D_XOPEN_SOURCE=700 -DTHF_CHOLMOD=$(CHOLMOD)
INCLUDES := -Iinclude -Ilib -Isrc -isystem $(SUITESPARSE_INCLUDE)
# Complex products without the recovery of infinities, which would make each one a function call.
FAST_COMPLEX := $(if $(findstring clang,$(CC) $(shell $(CC) --version 2>/dev/null)),,-fcx-fortran-rules)
COMPILE = $(CC) -std=c11 $(WARNINGS) $(DEFINES) $(CPPFLAGS) -ffp-contract=fast -fno-math-errno \
          $(FAST_COMPLEX) $(CFLAGS) -MMD -MP
LIBS := $(if $(filter 1,$(CHOLMOD)),-lcholmod) -lklu -lamd -llapacke -lopenblas -lm

LIB_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard lib/*/*.c lib/*/*/*.c src/api/*.c))
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard src/cli/*.c src/cli/*/*.c src/case/*.c src/case/*/*.c))
SHARED := $(BUILD)/lib/libthermoframe.so
STATIC := $(BUILD)/lib/libthermoframe.a
# The same objects with their internal names visible, for the tests and benchmarks of modules.
INTERNAL := $(BUILD)/obj/libinternal.a
COMMAND := $(BUILD)/bin/thermoframe

# $(call step,WORD,NAME) begins a recipe's line: it prints those in place of the command.
step = $(if $(filter 1,$(V)),,@$(if $(findstring s,$(firstword -$(MAKEFLAGS))),,\
  printf '  %-8s%s\n' '$(1)' '$(2)' && ))
quiet = $(if $(filter 1,$(V)),,@)

.PHONY: all clean
.DELETE_ON_ERROR:
.SECONDARY:
all: $(SHARED) $(STATIC) $(COMMAND)

# The command sees the public header alone.
$(BUILD)/obj/src/cli/%.o: src/cli/%.c
	@mkdir -p $(@D)
	$(call step,compile,$<)$(COMPILE) -Iinclude -Isrc -pthread -c $< -o $@

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(call step,compile,$<)$(COMPILE) $(INCLUDES) -fPIC -fvisibility=hidden -c $< -o $@

$(SHARED): $(LIB_OBJECTS) src/api/thermoframe.map
	@mkdir -p $(@D)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared -Wl,-soname,$(SONAME) \
	  -Wl,--version-script=src/api/thermoframe.map $(LIB_OBJECTS) $(LIBS) -o $@.$(VERSION)
	$(quiet)ln -sf $(@F).$(VERSION) $(@D)/$(SONAME)
	$(quiet)ln -sf $(SONAME) $@

# One object with only thf_ names global, so that ours cannot clash with the host's.
$(STATIC): $(LIB_OBJECTS)
	@mkdir -p $(@D)
	$(call step,archive,$@)$(LD) -r $^ -o $(BUILD)/obj/thermoframe.o
	$(quiet)$(OBJCOPY) --wildcard --keep-global-symbol='thf_*' $(BUILD)/obj/thermoframe.o
	$(quiet)rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/thermoframe.o

$(INTERNAL): $(LIB_OBJECTS)
	@rm -f $@ && $(AR) qcs $@ $^

$(COMMAND): $(CLI_OBJECTS) $(STATIC)
	@mkdir -p $(@D)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) -pthread $^ -lyaml $(LIBS) -o $@

clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(wildcard $(addprefix $(BUILD)/obj/*/,*.d */*.d */*/*.d))
