#pragma once

#include <string_view>
#include <vector>

namespace fts {

// Where the cells of a delimited file stand. Lines without content are no rows.
struct Cells {
  // For each row, the offset of each cell, and then the offset that one more cell would have.
  std::vector<int> starts;
  // For each row, and one more: its place in `starts`.
  std::vector<int> first;
  // For each row: its line in the file, and its number of cells up to the last with content.
  std::vector<int> line, filled;
  // The rows that start with a comment sign, which is no part of their first cell.
  std::vector<int> comments;
};

// The separator " " stands for any run of blanks. The first `skip` lines are passed over.
Cells split_cells(std::string_view text, std::string_view separator, int skip);

// A cell without the blanks and the quotes around it.
std::string_view bare_cell(std::string_view cell);

}  // namespace fts
