# `make install` and `make uninstall` take PREFIX and DESTDIR. `make dist` writes a source archive.
PREFIX ?= /usr/local
BINDIR ?= $(PREFIX)/bin
LIBDIR ?= $(PREFIX)/lib
INCLUDEDIR ?= $(PREFIX)/include
DOCDIR ?= $(PREFIX)/share/doc/thermoframe
CMAKEDIR = $(LIBDIR)/cmake/thermoframe
LIBRARIES := libthermoframe libthermoframe-case
HEADERS := $(wildcard include/*.h src/fortran/*.f90)
PC_FILES := $(notdir $(basename $(wildcard pkgconfig/*.pc.in)))
CMAKE_FILES := $(notdir $(basename $(wildcard pkgconfig/*.cmake.in)))
ARCHIVE := $(BUILD)/thermoframe-$(VERSION).tar.gz

# A static link also needs what SuiteSparse and LAPACK call.
FORTRAN_RUNTIME = $(foreach name,gfortran quadmath,\
  $(if $(wildcard $(shell $(CC) -print-file-name=lib$(name).a)),-l$(name)))
STATIC_LIBS = $(strip $(filter-out -lm,$(LIBS)) -lbtf -lcolamd -lsuitesparseconfig \
                $(FORTRAN_RUNTIME) -lpthread -lm)
# A path as sed must write it for pkg-config, which wants its spaces escaped.
pc_path = $(subst $() ,\\ ,$(subst &,\&,$(1)))
# $(call configure,FILES,FOLDER,SED OPTIONS) installs templates of pkgconfig/.
configure = for file in $(1); do \
  sed $(3) -e 's|@VERSION@|$(VERSION)|' -e 's|@SOVERSION@|$(SOVERSION)|' \
    -e 's|@LIBS@|$(STATIC_LIBS)|' -e 's|@CASE_LIBS@|$(CASE_LIBS) -lm|' pkgconfig/$$file.in \
    >'$(DESTDIR)$(2)'/$$file && chmod 644 '$(DESTDIR)$(2)'/$$file || exit 1; done
PC_PATHS = -e 's|@PREFIX@|$(call pc_path,$(PREFIX))|' \
  -e 's|@LIBDIR@|$(call pc_path,$(subst @$(PREFIX)/,@$${prefix}/,@$(LIBDIR)))|' \
  -e 's|@INCLUDEDIR@|$(call pc_path,$(subst @$(PREFIX)/,@$${prefix}/,@$(INCLUDEDIR)))|' -e 's|=@|=|'
CMAKE_PATHS = -e 's|@LIBDIR@|$(subst &,\&,$(LIBDIR))|' \
  -e 's|@INCLUDEDIR@|$(subst &,\&,$(INCLUDEDIR))|'
# The loader finds the system's libraries through a cache.
REFRESH_LOADER = $(if $(DESTDIR),,$(if $(filter /usr/lib% /usr/local/lib%,$(LIBDIR)),-ldconfig))

# Changing CHOLMOD rebuilds the one file that reads it.
$(BUILD)/obj/lib/base/krylov/cholesky.o: $(BUILD)/obj/cholmod.$(CHOLMOD)
$(BUILD)/obj/cholmod.$(CHOLMOD): $(if $(wildcard $(BUILD)/obj/cholmod.$(CHOLMOD)),,cholmod-changed)
	@mkdir -p $(@D) && rm -f $(@D)/cholmod.* && touch $@

.PHONY: cholmod-changed install uninstall dist
install: all
	@case '$(PREFIX)/' in /*) ;; *) echo "PREFIX must be an absolute path" >&2; exit 1;; esac
	install -d '$(DESTDIR)$(BINDIR)' '$(DESTDIR)$(INCLUDEDIR)' '$(DESTDIR)$(LIBDIR)/pkgconfig' \
	  '$(DESTDIR)$(CMAKEDIR)' '$(DESTDIR)$(DOCDIR)'
	install -m 755 $(COMMAND) '$(DESTDIR)$(BINDIR)'
	install -m 644 $(HEADERS) '$(DESTDIR)$(INCLUDEDIR)'
	install -m 644 $(STATIC) $(CASE_STATIC) '$(DESTDIR)$(LIBDIR)'
	install -m 755 $(SHARED).$(VERSION) $(CASE_SHARED).$(VERSION) '$(DESTDIR)$(LIBDIR)'
	cd '$(DESTDIR)$(LIBDIR)' && for name in $(LIBRARIES); do \
	  ln -sf $$name.so.$(VERSION) $$name.so.$(SOVERSION) && \
	  ln -sf $$name.so.$(SOVERSION) $$name.so || exit 1; done
	$(call configure,$(PC_FILES),$(LIBDIR)/pkgconfig,$(PC_PATHS))
	$(call configure,$(CMAKE_FILES),$(CMAKEDIR),$(CMAKE_PATHS))
	install -m 644 LICENSE '$(DESTDIR)$(DOCDIR)'
	$(REFRESH_LOADER)

uninstall:
	rm -f '$(DESTDIR)$(BINDIR)/thermoframe' '$(DESTDIR)$(DOCDIR)/LICENSE' \
	  $(foreach file,$(notdir $(HEADERS)),'$(DESTDIR)$(INCLUDEDIR)/$(file)') \
	  $(foreach file,$(CMAKE_FILES),'$(DESTDIR)$(CMAKEDIR)/$(file)') \
	  $(foreach file,$(addprefix pkgconfig/,$(PC_FILES)) \
	    $(foreach end,a so so.$(SOVERSION) so.$(VERSION),$(LIBRARIES:=.$(end))),\
	    '$(DESTDIR)$(LIBDIR)/$(file)')
	@rmdir '$(DESTDIR)$(DOCDIR)' '$(DESTDIR)$(CMAKEDIR)' 2>/dev/null || true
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
