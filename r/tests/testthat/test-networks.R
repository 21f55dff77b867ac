skip_without_tool()
skip_if_not_installed("igraph")

edges <- data.frame(from = c("ada", "ada", "NA", "@c", "ada"), to = c("NA", "@c", "@c", "#d", "#d"), weight = 1:5 / 3)
graph <- igraph::graph_from_data_frame(edges)

runs_on <- function(network) {
  run_quietly(tiny(model = list(network = network)))$runs$spread_1
}
expected <- runs_on(edges)

test_that("a data frame and a graph give the runs of the same file", {
  folder <- run_toml(
    c("replicates = 2", "duration = 3000", "[model]", "recent_period = 500", "network = 'edges.csv'"),
    list(edges.csv = c("from,to,weight", sprintf('"%s","%s",%.17g', edges$from, edges$to, edges$weight)))
  )
  expect_identical(overton_load(folder)$runs$spread_1, expected)
  expect_identical(runs_on(graph), expected)
})

test_that("direction and weights count, and follow the options", {
  reversed <- igraph::graph_from_data_frame(data.frame(edges[2:1], calls = edges$weight, value = 9:5))
  expect_identical(runs_on(list(file = reversed, direction = "follows", weight = "calls")), expected)

  unweighted <- runs_on(list(file = reversed, direction = "follows"))
  expect_false(identical(unweighted, expected))
  expect_identical(runs_on(list(file = edges, weighted = FALSE)), unweighted)

  undirected <- runs_on(igraph::graph_from_data_frame(edges, directed = FALSE))
  expect_false(identical(undirected, expected))
  expect_identical(runs_on(list(file = edges, direction = "undirected")), undirected)
})

test_that("isolated vertices are people, whom a data frame can describe", {
  lonely <- igraph::make_graph(c(1, 2, 2, 3), n = 5)
  people <- data.frame(id = c(5, 1), group = factor(c("far away", NA)), pull = c(NA, 0.2))
  results <- run_quietly(tiny(model = list(network = lonely, people = people)))
  expect_identical(results$people$id, as.character(1:5))
  expect_equal(unique(results$groups$people[results$groups$group == "far away"]), 1)
})

test_that("a sweep of networks is labelled, and resumes in another session", {
  networks <- list(graph = graph, edges[1:3, ], loose = list(file = graph, direction = "undirected"), "none")
  scenario <- tiny(model = list(), sweep = list(network = networks))
  withr::local_dir(withr::local_tempdir())
  first <- run_quietly(scenario, out = NULL)
  expect_identical(first$cells$network, c("graph", "network-2", "loose undirected", "none"))
  expect_identical(first$runs$spread_1[1:2], expected)

  scenario$replicates <- 3
  saveRDS(scenario, "scenario.rds")
  child <- start_r("overton_run(readRDS('scenario.rds'), report = FALSE)")
  expect_match(child$read_all_output(), "Computed 4 runs")
  expect_identical(overton_load(first)$runs, first$runs)
})

test_that("a graph can replace a scenario's network", {
  expect_identical(run_quietly(tiny(model = list()), set = list(network = graph))$runs$spread_1, expected)
})

test_that("a graph that would be misread is refused", {
  refusal <- function(network) problems_of(overton_check(tiny(model = list(network = network))))$message[1]
  expect_match(refusal(igraph::set_vertex_attr(graph, "name", 2, "ada")), "two vertices are called")
  expect_match(refusal(igraph::set_vertex_attr(graph, "name", 2, NA)), "vertex 2 has no name")
  expect_match(refusal(igraph::set_edge_attr(graph, "weight", 2, NA)), "weight")
  expect_match(refusal(list(file = graph, weight = "calls")), "no edge attribute")
  expect_match(refusal(igraph::make_full_bipartite_graph(2, 3)), "two sides")
  expect_match(refusal(data.frame(from = 2^60 + 1:3 * 1024, to = 1:3)), "rounded")
  expect_match(refusal(list(file = igraph::make_ring(4), direction = "follows")), "undirected")
})

test_that("a matrix in a data frame gives the runs of its graph", {
  ring <- igraph::make_graph(c(1, 2, 2, 3, 3, 4, 4, 5, 5, 1, 1, 3, 1, 4))
  ties <- igraph::as_adjacency_matrix(ring, sparse = FALSE)
  dimnames(ties) <- list(1:5, 1:5)
  path <- withr::local_tempfile()
  write.csv(ties, path)
  matrices <- list(
    as.data.frame(ties > 0),
    read.csv(path),
    read.csv(path, row.names = 1),
    read.csv(path, row.names = 1)[5:1, ],
    as.data.frame(unname(ties))
  )
  runs <- run_quietly(tiny(model = list(), sweep = list(network = matrices)))$runs
  expect_identical(runs$spread_1, rep(runs_on(ring), 5))
  square <- as.data.frame(matrix(1:16, 4))
  expect_match(problems_of(overton_check(tiny(model = list(network = square))))$message, "edges or a matrix")
})

test_that("a round id is the same person as a number, a name and a level", {
  ring <- data.frame(from = c(100000, 2, 12000000), to = c(2, 12000000, 100000))
  for (id in list(100000, factor(100000), "100000")) {
    model <- list(network = igraph::graph_from_data_frame(ring), people = data.frame(id = id, group = "round"))
    results <- run_quietly(tiny(model = model))
    expect_setequal(results$people$id, c("2", "100000", "12000000"))
    expect_equal(unique(results$groups$people), c(1, 2))
  }
  expect_identical(results$runs$spread_1, runs_on(list(file = ring)))
  expect_identical(whole_ids(c("1e5", "1.234567e+05", "1.2345e+05", NA)), c("1e5", "1.234567e+05", "1.2345e+05", NA))
})

test_that("a scaled column is a column", {
  people <- data.frame(id = 1:4)
  people$attitude_1 <- scale(c(1, 2, 3, 7))
  plain <- data.frame(id = 1:4, attitude_1 = as.vector(people$attitude_1))
  runs <- lapply(list(people, plain), function(each) run_quietly(tiny(model = list(agents = 4, people = each)))$runs)
  expect_identical(runs[[1]], runs[[2]])
  expect_identical(as_json(sweep = list(pull = cbind(1:2))), as_json(sweep = list(pull = 1:2)))
})

test_that("people come from chosen columns of a file, a data frame or the graph", {
  table <- data.frame(name = c("#d", "@c", "NA", "ada"), party = c("x", "x", "x", "y"), ideology = c(0.5, 0.25, NA, -1))
  path <- withr::local_tempfile(fileext = ".csv")
  write.csv(table, path, row.names = FALSE)
  described <- igraph::graph_from_data_frame(edges, vertices = table)
  igraph::V(described)$name <- table$name
  runs_with <- function(people) run_quietly(tiny(model = list(network = described, people = people)))$runs
  renamed <- runs_with(stats::setNames(table, c("id", "group", "attitude_1")))

  columns <- c(group = "party", attitude_1 = "ideology")
  for (file in list(path, table, described)) {
    expect_identical(runs_with(list(file = file, columns = c(id = "name", columns))), renamed)
  }
  expect_identical(runs_with(list(columns = columns)), renamed)
  changes <- list(network = list(file = described), people = list(columns = as.list(columns)))
  expect_identical(run_quietly(tiny(model = list()), set = changes)$runs, renamed)
})

test_that("people can be swept, and arms compared within a group", {
  people <- data.frame(id = c("#d", "@c", "ada"), group = c("x", "x", "y"), attitude_1 = c(1, 0.5, -1))
  swept <- list(real = people, list(file = people, shuffle = TRUE))
  costs <- list(arm = "costs", kind = "cost_hike", at = 0)
  results <- run_quietly(tiny(model = list(network = graph), sweep = list(people = swept), intervention = costs))
  expect_identical(unique(results$cells$people), c("real", "people-2"))
  expect_identical(unique(overton_compare(results, "costs", group = "x")$comparison$group), "x")
})
