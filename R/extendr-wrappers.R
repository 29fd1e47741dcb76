# Generated from src/rust by tools/wrappers.R: do not edit.

rust_fit <- function(network, options) .Call(wrap__rust_fit, network, options)

rust_draw <- function(network, options) .Call(wrap__rust_draw, network, options)

rust_answer <- function(draws, network, model, threads) .Call(wrap__rust_answer, draws, network, model, threads)

rust_settling <- function(draws) .Call(wrap__rust_settling, draws)

rust_shares <- function(partitions, labels, network, model) .Call(wrap__rust_shares, partitions, labels, network, model)

rust_drawn_shares <- function(partitions, labels, known) .Call(wrap__rust_drawn_shares, partitions, labels, known)

rust_ln_incomplete_beta <- function(x, a, b) .Call(wrap__rust_ln_incomplete_beta, x, a, b)

rust_ln_incomplete_gamma <- function(x, a, lower_tail) .Call(wrap__rust_ln_incomplete_gamma, x, a, lower_tail)

rust_distinct <- function(values) .Call(wrap__rust_distinct, values)

rust_find_lookalikes <- function(names) .Call(wrap__rust_find_lookalikes, names)

rust_simplify <- function(from, to, weights) .Call(wrap__rust_simplify, from, to, weights)

rust_is_simplified <- function(edges) .Call(wrap__rust_is_simplified, edges)

rust_job_wait <- function(job) .Call(wrap__rust_job_wait, job)

rust_job_stop <- function(job) .Call(wrap__rust_job_stop, job)

rust_unpack <- function(packed, most) .Call(wrap__rust_unpack, packed, most)

rust_checksum <- function(bytes) .Call(wrap__rust_checksum, bytes)

rust_text <- function(bytes) .Call(wrap__rust_text, bytes)

rust_split <- function(text, separator, marks, rows, nested, budget) .Call(wrap__rust_split, text, separator, marks, rows, nested, budget)

rust_parse_xml <- function(text) .Call(wrap__rust_parse_xml, text)

rust_decode_entities <- function(text) .Call(wrap__rust_decode_entities, text)

rust_sample_blocks <- function(labels, connectivity, seed) .Call(wrap__rust_sample_blocks, labels, connectivity, seed)

rust_simulate <- function(draws, network, seed) .Call(wrap__rust_simulate, draws, network, seed)

rust_rewire <- function(draws, network, seed, threads) .Call(wrap__rust_rewire, draws, network, seed, threads)

rust_support <- function(partitions, reference) .Call(wrap__rust_support, partitions, reference)

rust_coclustering <- function(partitions) .Call(wrap__rust_coclustering, partitions)

rust_predict <- function(draws, network, pairs) .Call(wrap__rust_predict, draws, network, pairs)

rust_connectivity <- function(draws, reference, pairs, level) .Call(wrap__rust_connectivity, draws, reference, pairs, level)

rust_compare_partitions <- function(partitions, pairs, threads) .Call(wrap__rust_compare_partitions, partitions, pairs, threads)

rust_degree_check <- function(draws, network, seed) .Call(wrap__rust_degree_check, draws, network, seed)

rust_least_expected_loss <- function(partitions, loss, k, known, starts) .Call(wrap__rust_least_expected_loss, partitions, loss, k, known, starts)

rust_supported_estimate <- function(draws, k, known) .Call(wrap__rust_supported_estimate, draws, k, known)

rust_within_sizes <- function(partitions, labels, settings) .Call(wrap__rust_within_sizes, partitions, labels, settings)

rust_check_constraints <- function(nodes, settings) .Call(wrap__rust_check_constraints, nodes, settings)

rust_most_frequent <- function(partitions, log_posterior, k) .Call(wrap__rust_most_frequent, partitions, log_posterior, k)

rust_components <- function(nodes, edges) .Call(wrap__rust_components, nodes, edges)

rust_spread_labels <- function(labels, edges) .Call(wrap__rust_spread_labels, labels, edges)

rust_shared_neighbours <- function(nearest, most_edges) .Call(wrap__rust_shared_neighbours, nearest, most_edges)

rust_squares <- function(nodes, edges) .Call(wrap__rust_squares, nodes, edges)

rust_connected_parts <- function(network, settings, labels) .Call(wrap__rust_connected_parts, network, settings, labels)

rust_counts <- function(network, settings) .Call(wrap__rust_counts, network, settings)

rust_circles <- function(network, settings, labels) .Call(wrap__rust_circles, network, settings, labels)

rust_community_tree <- function(network, settings, labels) .Call(wrap__rust_community_tree, network, settings, labels)

rust_border_widths <- function(network, settings, labels, pairs) .Call(wrap__rust_border_widths, network, settings, labels, pairs)

rust_distinct_groups <- function(network, settings, labels) .Call(wrap__rust_distinct_groups, network, settings, labels)
