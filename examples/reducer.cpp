// Representative families in a co-graphic matroid, for `evensub fuzz --reducer`: docs/reducers.md.
//
//     g++ -O2 -o reducer examples/reducer.cpp
//     evensub fuzz --reducer ./reducer
//
// It truncates the matroid at random over GF(2^64), maps each set to its b x b minors, and keeps
// the sets whose vectors form a basis. It errs with a probability of under 2^-40.
#include <algorithm>
#include <cstdint>
#include <iostream>
#include <map>
#include <random>
#include <string>
#include <vector>

using Element = uint64_t;                    // a polynomial modulo X^64 + X^4 + X^3 + X + 1
using Column = std::vector<Element>;
using Minors = std::map<uint32_t, Element>;  // the non-zero ones, by their rows as bits

Element times(Element a, Element b) {
    Element total = 0;
    for (; b; b >>= 1, a = a << 1 ^ (a >> 63) * 0x1b)
        if (b & 1) total ^= a;
    return total;
}

Element inverse(Element a) {  // a^(2^64 - 2)
    Element power = 1;
    for (int i = 1; i < 64; i++) power = times(power, a = times(a, a));
    return power;
}

void add(Minors& minors, uint32_t rows, Element term) {
    if (!(minors[rows] ^= term)) minors.erase(rows);
}

int main() {
    std::string word;
    int n, m, sets, b, q;
    std::cin >> word >> word >> n >> m >> sets >> b >> q;
    std::vector<int> from(m), to(m);
    for (int e = 0; e < m; e++) std::cin >> from[e] >> to[e];
    int rank = m - n + 1, t = std::min(b + q, rank);

    // A spanning tree: each vertex but 1 has an edge towards the root.
    std::vector<int> order{1}, up(n + 1, -1);
    std::vector<bool> in_tree(m);
    for (size_t next = 0; next < order.size(); next++)
        for (int e = 0, u = order[next]; e < m; e++) {
            int v = from[e] == u ? to[e] : to[e] == u ? from[e] : 1;
            if (v != 1 && up[v] < 0) up[v] = e, in_tree[e] = true, order.push_back(v);
        }

    // Each other edge gets a column of its own, and adds it to the edges of its cycle.
    std::mt19937_64 random;
    std::vector<Column> column(m, Column(t));
    for (int e = 0, cycle = 0; e < m; e++) {
        if (in_tree[e]) continue;
        for (int i = 0; i < t; i++) column[e][i] = t == rank ? i == cycle : random();
        for (int v : {from[e], to[e]})
            for (; v != 1; v = from[up[v]] + to[up[v]] - v)
                for (int i = 0; i < t; i++) column[up[v]][i] ^= column[e][i];
        cycle++;
    }

    std::map<uint32_t, Minors> basis;  // by first coordinate, which is 1
    std::vector<int> kept;
    for (int position = 1; position <= sets; position++) {
        Minors minors{{0, 1}};
        for (int j = 0, e; j < b && std::cin >> e; j++) {  // Laplace's expansion, with no signs
            Minors larger;
            for (auto [rows, minor] : minors)
                for (int i = 0; i < t; i++)
                    if (!(rows >> i & 1)) add(larger, rows | 1u << i, times(minor, column[e - 1][i]));
            minors = larger;
        }
        while (!minors.empty() && basis.count(minors.begin()->first)) {
            auto [first, factor] = *minors.begin();
            for (auto [rows, minor] : basis[first]) add(minors, rows, times(minor, factor));
        }
        if (minors.empty()) continue;
        Element scale = inverse(minors.begin()->second);
        for (auto& [rows, minor] : minors) minor = times(minor, scale);
        basis[minors.begin()->first] = minors;
        kept.push_back(position);
    }

    std::cout << kept.size() << '\n';
    for (int position : kept) std::cout << position << '\n';
}
