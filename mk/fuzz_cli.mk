# `make fuzz-case` and `make fuzz-table` run libFuzzer on the case library, under ASan and
# UBSan. They need clang. Inputs that fail are left in $(BUILD)/fuzz.
FUZZ_SECONDS ?= 600
CLI_FUZZ_CC := clang -std=c11 -O1 -g -fsanitize=address,undefined -fno-sanitize-recover=all
CLI_FUZZ_OBJECTS := $(CASE_SOURCES:%.c=$(BUILD)/fuzz/obj/%.o)

$(BUILD)/fuzz/obj/%.o: %.c $(wildcard include/*.h src/common/*.h src/case/*.h src/case/*/*.h)
	@mkdir -p $(@D)
	$(CLI_FUZZ_CC) -fsanitize=fuzzer-no-link $(DEFINES) -Iinclude -Isrc -c $< -o $@

$(BUILD)/fuzz/case $(BUILD)/fuzz/table: $(BUILD)/fuzz/%: tests/fuzz/fuzz_%.c $(CLI_FUZZ_OBJECTS) $(STATIC)
	$(CLI_FUZZ_CC) -fsanitize=fuzzer $(DEFINES) -Iinclude -Isrc $^ $(CASE_LIBS) $(LIBS) -o $@

.PHONY: fuzz-case fuzz-table
fuzz-case fuzz-table: fuzz-%: $(BUILD)/fuzz/%
	@mkdir -p $<-corpus
	OPENBLAS_NUM_THREADS=1 $< -max_total_time=$(FUZZ_SECONDS) -max_len=4096 -timeout=60 \
	  -close_fd_mask=3 -artifact_prefix=$<- $<-corpus tests/fuzz/seeds/$*
