# Each target installs what it needs. All that is built goes in .build/ and src/.

LIBRARY := $(CURDIR)/.build/library
USER_LIBS := $(R_LIBS)
export R_LIBS := $(LIBRARY)$(if $(R_LIBS),:$(R_LIBS))
export PATH := $(PATH):$(HOME)/.cargo/bin
export LANG := $(or $(LANG),C.UTF-8)

MANIFEST := --manifest-path src/rust/Cargo.toml
TARBALL := ddsbm_$(shell sed -n 's/^Version: //p' DESCRIPTION).tar.gz
GENERATED := man INDEX NAMESPACE R/extendr-wrappers.R inst/AUTHORS

.NOTPARALLEL:
.PHONY: demo test test-current readme build install document fresh lint tarball check site study peers bench accuracy calibration

demo: setup-run build
	Rscript tools/demo.R

# The Rust tests take the time that the R tests leave idle.
test: setup-test build
	nice -n 19 cargo test $(MANIFEST) --locked -q -p ddsbm-core -p ddsbm-input > .build/rust-tests.log 2>&1 & \
		NOT_CRAN=true Rscript tools/test.R; r=$$?; wait $$!; rust=$$?; \
		cat .build/rust-tests.log; exit $$((r + rust))

# With the oldest Rust, and current R, igraph and ggplot2. TESTS filters the files by name.
test-current:
	sh tools/test-current.sh '$(TESTS)'

setup-%:
	mkdir -p "$(LIBRARY)"
	sh tools/setup.sh $*

build: setup-run
	R CMD INSTALL --library="$(LIBRARY)" .

document: setup-check build
	Rscript tools/document.R
	Rscript tools/authors.R
	Rscript tools/index.R

readme: setup-check build
	Rscript -e 'knitr::knit("README.Rmd", quiet = TRUE)'

# Fails if a generated file differs from the one in git.
fresh: document
	git diff --exit-code -- $(GENERATED)
	test -z "$$(git ls-files --others --exclude-standard -- $(GENERATED))"

lint: setup-check build
	cargo fmt $(MANIFEST) --all --check
	cargo clippy $(MANIFEST) --locked --workspace --all-targets -- -D warnings
	Rscript tools/structure.R
	Rscript tools/lint.R

# A source package with its vignettes and its crates, which installs without a network.
tarball: setup-check
	rm -rf .build/vendor
	cargo vendor $(MANIFEST) --locked --respect-source-config --quiet .build/vendor
	tar -cJf src/rust/vendor.tar.xz -C .build vendor
	R CMD build .; status=$$?; rm src/rust/vendor.tar.xz; exit $$status

# Into your own library, with the vignettes.
install: tarball
	R_LIBS="$(USER_LIBS)" sh tools/setup.sh run
	R_LIBS="$(USER_LIBS)" R CMD INSTALL $(TARBALL)

# The tarball has just built the vignettes, and `make test` runs the tests.
check: tarball
	R CMD check --no-manual --no-vignettes --no-tests --output=.build $(TARBALL)
	! grep -E '^Status:.*(ERROR|WARNING)' .build/ddsbm.Rcheck/00check.log

site: setup-check build
	Rscript -e 'options(pkgdown.internet = FALSE)' \
		-e 'pkgdown::build_site(install = FALSE, new_process = FALSE, preview = FALSE)'

study: setup-test build
	Rscript data-raw/study_results.R

peers:
	sh tools/peers.sh

bench: setup-bench peers build
	Rscript bench/speed.R

accuracy: setup-bench peers build
	Rscript bench/accuracy.R

calibration: setup-test build
	Rscript bench/calibration.R
