# `make fuzz-case` and `make fuzz-table` run libFuzzer on the command's readers, under ASan and
# UBSan. They need clang. Inputs that fail are left in $(BUILD)/fuzz.
FUZZ_SECONDS ?= 600
CLI_FUZZ_CC := clang -std=c11 -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
CLI_FUZZ_OBJECTS := $(patsubst src/cli/%.c,$(BUILD)/fuzz/cli/%.o,\
                      $(filter-out src/cli/main.c src/cli/command_%,$(wildcard src/cli/*.c)))

$(BUILD)/fuzz/cli/%.o: src/cli/%.c $(wildcard src/cli/*.h)
	@mkdir -p $(@D)
	$(CLI_FUZZ_CC) -fsanitize=fuzzer-no-link $(DEFINES) -Iinclude -c $< -o $@

$(BUILD)/fuzz/case $(BUILD)/fuzz/table: $(BUILD)/fuzz/%: tests/fuzz/fuzz_%.c $(CLI_FUZZ_OBJECTS) $(STATIC)
	$(CLI_FUZZ_CC) -fsanitize=fuzzer $(DEFINES) -Iinclude -Isrc $^ -lyaml $(LIBS) -o $@

.PHONY: fuzz-case fuzz-table
fuzz-case fuzz-table: fuzz-%: $(BUILD)/fuzz/%
	@mkdir -p $<-corpus
	OPENBLAS_NUM_THREADS=1 $< -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=60 \
	  -close_fd_mask=3 -artifact_prefix=$<- $<-corpus tests/fuzz/seeds/$*
