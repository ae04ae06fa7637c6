// The switch for the planted bugs. With none switched on, the solver is correct.
#pragma once

#include <string>

#define BUGS(X)                                                                                \
    /* too few representatives */                                                              \
    X(q_at_most_2) X(q_at_most_4) X(four_sets_a_cell) X(sixteen_sets_a_cell) X(k_sets_a_cell)  \
    X(byte_field) X(sum_as_hash) X(sixty_four_minors) X(new_edge_or_out) X(two_per_last_edge)  \
    /* a width */                                                                              \
    X(cycles_in_64_bits) X(byte_edge_numbers) X(side_in_64_bits) X(byte_distances)             \
    X(byte_imbalance) X(rows_of_64) X(int_distances) X(double_weights) X(terminals_in_16_bits) \
    X(stack_of_1024)                                                                           \
    /* a capped search */                                                                      \
    X(depth_12) X(nodes_200) X(four_cut_edges) X(eight_nearest) X(gap_of_4) X(radius_24)       \
    X(stall_20) X(three_discrepancies) X(flood_16) X(relative_gap)                             \
    /* an unsafe shortcut */                                                                   \
    X(whole_budget_per_block) X(parity_pruning) X(four_parallel_arcs) X(far_edges_stay)        \
    X(block_cache) X(stale_locks) X(dense_is_connected) X(two_opt_matching)                    \
    X(innocent_paths_fixed) X(blossoms_stay_shut)

#define AS_ENUMERATOR(name) name,
enum class Bug { BUGS(AS_ENUMERATOR) none };

inline Bug active_bug = Bug::none;

inline bool planted(Bug bug) { return bug == active_bug; }

// Switches on the bug of this name, if there is one.
inline bool plant(const std::string& wanted) {
#define MATCH(name) if (wanted == #name) active_bug = Bug::name;
    BUGS(MATCH)
    return active_bug != Bug::none;
}
