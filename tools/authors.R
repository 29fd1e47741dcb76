# Writes inst/AUTHORS, which credits the Rust crates that a tarball carries.

command <- c("metadata", "--format-version=1", "--locked", "--manifest-path=src/rust/Cargo.toml")
crates <- jsonlite::fromJSON(system2("cargo", command, stdout = TRUE))$packages
crates <- crates[!is.na(crates$source), ]
authors <- vapply(crates$authors, function(names) toString(sub(" *<.*", "", names)), "")
# These crates' manifests name nobody. The names are from the CITATION.cff and the earlier
# manifests of their projects.
extendr <- paste(
  "Mossa Merhi Reimert, Josiah D. Parry, Matt Denwood, Maya Katrin Gussmann, Claus O. Wilke,",
  "Ilia Kosenkov, Michael Milton, Amy Thomason, Thomas Down, Hiroaki Yutani"
)
authors[startsWith(crates$name, "extendr-")] <- extendr
authors[authors == ""] <- paste("the authors of", crates$name[authors == ""])
writeLines(useBytes = TRUE, con = "inst/AUTHORS", enc2utf8(c(
  "The source package carries these Rust crates, each under its own licence.", "",
  sprintf("%s %s (%s): %s", crates$name, crates$version, crates$license, authors),
  "", "bzip2-sys includes bzip2, by Julian Seward, under its own BSD-style licence."
)))
