# `make install` and `make uninstall` take PREFIX and DESTDIR. `make dist` writes a source archive.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DOCDIR ?= $(PREFIX)/share/doc/thermoframe
SHARED_FILE := libthermoframe.so.$(VERSION)
ARCHIVE := $(BUILD)/thermoframe-$(VERSION).tar.gz

# A static link also needs what SuiteSparse and LAPACK call.
FORTRAN_RUNTIME = $(foreach name,gfortran quadmath,\
  $(if $(wildcard $(shell $(CC) -print-file-name=lib$(name).a)),-l$(name)))
STATIC_LIBS = $(strip $(filter-out -lm,$(LIBS)) -lbtf -lcolamd -lsuitesparseconfig \
                $(FORTRAN_RUNTIME) -lpthread -lm)
# A path as sed must write it for pkg-config, which wants its spaces escaped.
pc_path = $(subst $() ,\\ ,$(subst &,\&,$(1)))
# The loader finds the system's libraries through a cache.
REFRESH_LOADER = $(if $(DESTDIR),,$(if $(filter /usr/lib% /usr/local/lib%,$(LIBDIR)),-ldconfig))

# Changing CHOLMOD rebuilds the one file that reads it.
$(BUILD)/obj/lib/base/krylov/cholesky.o: $(BUILD)/obj/cholmod.$(CHOLMOD)
$(BUILD)/obj/cholmod.$(CHOLMOD): $(if $(wildcard $(BUILD)/obj/cholmod.$(CHOLMOD)),,cholmod-changed)
	@mkdir -p $(@D) && rm -f $(@D)/cholmod.* && touch $@

.PHONY: cholmod-changed install uninstall dist
install: all
	@case '$(PREFIX)/' in /*) ;; *) echo "PREFIX must be an absolute path" >&2; exit 1;; esac
	install -D -m 755 -t '$(DESTDIR)$(BINDIR)' $(COMMAND)
	install -D -m 644 -t '$(DESTDIR)$(INCLUDEDIR)' include/thermoframe.h src/fortran/thermoframe.f90
	install -D -m 644 -t '$(DESTDIR)$(LIBDIR)' $(STATIC)
	install -m 755 -t '$(DESTDIR)$(LIBDIR)' $(BUILD)/lib/$(SHARED_FILE)
	ln -sf $(SHARED_FILE) '$(DESTDIR)$(LIBDIR)/libthermoframe.so.$(SOVERSION)'
	ln -sf libthermoframe.so.$(SOVERSION) '$(DESTDIR)$(LIBDIR)/libthermoframe.so'
	sed -e 's|@PREFIX@|$(call pc_path,$(PREFIX))|' -e 's|@VERSION@|$(VERSION)|' \
	  -e 's|@LIBDIR@|$(call pc_path,$(subst @$(PREFIX)/,@$${prefix}/,@$(LIBDIR)))|' \
	  -e 's|@INCLUDEDIR@|$(call pc_path,$(subst @$(PREFIX)/,@$${prefix}/,@$(INCLUDEDIR)))|' \
	  -e 's|=@|=|' -e 's|@LIBS@|$(STATIC_LIBS)|' pkgconfig/thermoframe.pc.in | \
	  install -D -m 644 /dev/stdin '$(DESTDIR)$(LIBDIR)/pkgconfig/thermoframe.pc'
	install -D -m 644 -t '$(DESTDIR)$(DOCDIR)' LICENSE
	$(REFRESH_LOADER)

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/thermoframe' '$(DESTDIR)$(DOCDIR)/LICENSE' \
	  $(foreach file,thermoframe.h thermoframe.f90,'$(DESTDIR)$(INCLUDEDIR)/$(file)') \
	  $(foreach file,libthermoframe.a libthermoframe.so libthermoframe.so.$(SOVERSION) $(SHARED_FILE) \
	    pkgconfig/thermoframe.pc,'$(DESTDIR)$(LIBDIR)/$(file)')
	@rmdir '$(DESTDIR)$(DOCDIR)' 2>/dev/null || true
	$(REFRESH_LOADER)

# The files that git tracks or, in an unpacked archive, all but the build's.
dist:
	@mkdir -p $(BUILD)
	if [ -e .git ]; then git ls-files; else \
	  find . \( -path ./build -o -path './$(BUILD)' -o -name __pycache__ \) -prune -o -type f \
	    -printf '%P\n' | sort; fi >$(BUILD)/dist-files
	tar -czf $(ARCHIVE) --owner=0 --group=0 --numeric-owner \
	  --transform='s|^|thermoframe-$(VERSION)/|' -T $(BUILD)/dist-files

UNSANITIZED += tests/packaging/test_install.py
