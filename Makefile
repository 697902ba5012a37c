# Targets: all, deps, demo, test, lint, bench, validation, install, uninstall, dist, clean.
# Each file in mk/ adds one group of them. Set CHOLMOD=0 to build without CHOLMOD, and V=1 to see
# the commands.
VERSION := $(shell sed -n 's/^.define THF_VERSION_[A-Z]* //p' include/thermoframe.h | paste -sd. -)
SOVERSION := 0
BUILD ?= build
CHOLMOD ?= 1
CFLAGS ?= -O2 -g
OBJCOPY ?= $(if $(shell command -v objcopy),objcopy,llvm-objcopy)
PYTHON ?= /usr/bin/python3
SUITESPARSE_INCLUDE ?= /usr/include/suitesparse

WARNINGS := -Wall -Wextra -Wconversion
DEFINES := -D_XOPEN_SOURCE=700 -DTHF_CHOLMOD=$(CHOLMOD)
INCLUDES := -Iinclude -Ilib -Isrc -isystem $(SUITESPARSE_INCLUDE)

# Flags that not every toolchain has are tried first. $(call once,NAME,VALUE) keeps the answer from
# its first use, by when `make deps` has installed the compiler.
comma := ,
accepted = $(shell mkdir -p $(BUILD) && echo 'int trial;' | \
  $(CC) -Werror $(2) $(1) -x c - -o $(BUILD)/trial.$$$$ 2>/dev/null && echo '$(1)'; \
  rm -f $(BUILD)/trial.$$$$)
once = $(eval $(1) := $$(strip $(2)))$($(1))
# The third spares complex products the recovery of infinities, which would make each one a call.
TUNING = $(call once,TUNING,$(foreach flag,-ffp-contract=fast -fno-math-errno -fcx-fortran-rules,\
           $(call accepted,$(flag),-c)))
HIDDEN = $(call once,HIDDEN,$(call accepted,-fvisibility=hidden,-c))
# $(call linker_flag,FLAG,VALUE,VALUE FOR THE TRIAL)
linker_flag = $(if $(call accepted,-Wl$(comma)$(1)=$(3),-shared -fPIC),-Wl$(comma)$(1)=$(2))

COMPILE = $(CC) -std=c11 $(WARNINGS) $(DEFINES) $(CPPFLAGS) $(TUNING) $(CFLAGS) -MMD -MP
LIBS := $(if $(filter 1,$(CHOLMOD)),-lcholmod) -lklu -lamd -llapacke -lopenblas -lm
CASE_LIBS := -lyaml -lexpat -lz

LIB_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard lib/*/*.c lib/*/*/*.c src/api/*.c))
CASE_SOURCES := $(wildcard src/common/*.c src/case/*.c src/case/*/*.c)
CASE_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(CASE_SOURCES))
CLI_OBJECTS := $(patsubst %.c,$(BUILD)/obj/%.o,$(wildcard src/common/*.c src/cli/*.c src/cli/*/*.c))
SHARED := $(BUILD)/lib/libthermoframe.so
STATIC := $(BUILD)/lib/libthermoframe.a
CASE_SHARED := $(BUILD)/lib/libthermoframe-case.so
CASE_STATIC := $(BUILD)/lib/libthermoframe-case.a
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
all: $(SHARED) $(STATIC) $(CASE_SHARED) $(CASE_STATIC) $(COMMAND)

# The case library and the command do not see lib/.
$(CASE_OBJECTS): INCLUDES := -Iinclude -Isrc
$(BUILD)/obj/src/cli/%.o: src/cli/%.c
	@mkdir -p $(@D)
	$(call step,compile,$<)$(COMPILE) -Iinclude -Isrc -pthread -c $< -o $@

$(BUILD)/obj/%.o: %.c
	@mkdir -p $(@D)
	$(call step,compile,$<)$(COMPILE) $(INCLUDES) -fPIC $(HIDDEN) -c $< -o $@

$(SHARED): $(LIB_OBJECTS) src/api/thermoframe.map
$(SHARED): private NEEDED = $(LIBS)
# The case library finds the core beside itself.
$(CASE_SHARED): $(CASE_OBJECTS) src/case/api/thermoframe_case.map $(SHARED)
$(CASE_SHARED): private NEEDED = -L$(@D) -lthermoframe -Wl,-rpath,'$$ORIGIN' $(CASE_LIBS) -lm
$(SHARED) $(CASE_SHARED):
	@mkdir -p $(@D)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) -shared \
	  $(call linker_flag,-soname,$(@F).$(SOVERSION),trial) \
	  $(call linker_flag,--version-script,$(filter %.map,$^),mk/trial.map) \
	  $(filter %.o,$^) $(NEEDED) -o $@.$(VERSION)
	$(quiet)ln -sf $(@F).$(VERSION) $@.$(SOVERSION)
	$(quiet)ln -sf $(@F).$(SOVERSION) $@

# One object with only thf_ names global, so that ours cannot clash with the host's.
$(STATIC): $(LIB_OBJECTS)
$(CASE_STATIC): $(CASE_OBJECTS)
$(STATIC) $(CASE_STATIC):
	@mkdir -p $(@D)
	$(call step,archive,$@)$(LD) -r $^ -o $(BUILD)/obj/$(@F:.a=.o)
	$(quiet)$(OBJCOPY) --wildcard --keep-global-symbol='thf_*' $(BUILD)/obj/$(@F:.a=.o)
	$(quiet)rm -f $@ && $(AR) rcs $@ $(BUILD)/obj/$(@F:.a=.o)

$(INTERNAL): $(LIB_OBJECTS)
	@rm -f $@ && $(AR) qcs $@ $^

$(COMMAND): $(CLI_OBJECTS) $(CASE_STATIC) $(STATIC)
	@mkdir -p $(@D)
	$(call step,link,$@)$(CC) $(CFLAGS) $(LDFLAGS) -pthread $^ -lnlopt $(CASE_LIBS) $(LIBS) -o $@

clean:
	rm -rf $(BUILD)

include $(wildcard mk/*.mk)
-include $(wildcard $(addprefix $(BUILD)/obj/*/,*.d */*.d */*/*.d))
