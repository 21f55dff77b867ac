skip_without_tool()
repository <- Sys.getenv("OVERTON_REPOSITORY")
skip_if(repository == "", "OVERTON_REPOSITORY does not name a clone")

r_samples <- function(page) {
  text <- read_utf8(page)
  regmatches(text, gregexpr("(?ms)^```[rR]\n\\K.*?(?=^```)", text, perl = TRUE))[[1]]
}

pages <- c(file.path(repository, "README.md"), dir(file.path(repository, "docs"), "[.]md$", full.names = TRUE))
samples <- Filter(length, sapply(pages, r_samples, simplify = FALSE))

test_that("the samples are found", {
  expect_true(all(c("r.md", "results.md") %in% basename(names(samples))))
})

# A page's samples build on each other, in a folder that has the study which results.md reads.
for (page in names(samples)) {
  test_that(paste("the samples of", basename(page), "run"), {
    withr::local_dir(withr::local_tempdir())
    withr::local_options(viewer = function(path) expect_true(file.exists(path)))
    withr::local_pdf(NULL)
    run_quietly(tiny(sweep = list(window_width = 1:2), intervention = elites), out = "results/scenario")
    session <- new.env(parent = globalenv())
    for (sample in samples[[page]]) {
      code <- parse(text = sample)
      expect_no_warning(capture.output(suppressMessages(source(exprs = code, local = session, print.eval = TRUE))))
    }
  })
}
