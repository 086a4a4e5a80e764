// A broken-profile sweep over a hash map, modulo one prime: what one would write by hand.
// Usage: sweep ROWS COLUMNS PICTURE...   Prints the seconds and peak bytes, then each count in hex.

#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <fstream>
#include <set>
#include <string>
#include <unordered_map>
#include <utility>
#include <vector>

using Shape = std::vector<std::pair<int, int>>;  // (column, row), from the first cell.

constexpr uint32_t kPrime = 1'000'000'007;

std::set<Shape> Orientations(const std::string& picture) {
  Shape cells;
  int column = 0, row = 0;
  for (char c : picture) {
    if (c == 'X') cells.emplace_back(column, row);
    column = c == '/' ? 0 : column + 1;
    row += c == '/';
  }
  std::set<Shape> found;
  for (int way = 0; way < 8; ++way) {
    for (auto& [x, y] : cells) {
      std::swap(x, y);
      if (way != 4) x = -x;
    }
    std::sort(cells.begin(), cells.end());
    const auto [left, top] = cells[0];
    for (auto& [x, y] : cells) x -= left, y -= top;
    found.insert(cells);
  }
  return found;
}

long PeakBytes() {
  std::ifstream status("/proc/self/status");
  std::string key;
  long kilobytes = 0;
  while (status >> key && key != "VmHWM:") continue;
  status >> kilobytes;
  return kilobytes * 1024;
}

int main(int argc, char** argv) {
  const int rows = std::stoi(argv[1]), columns = std::stoi(argv[2]);
  std::vector<std::vector<uint64_t>> masks(rows);
  for (int i = 3; i < argc; ++i) {
    for (const Shape& shape : Orientations(argv[i])) {
      for (int row = 0; row < rows; ++row) {
        uint64_t mask = 0;
        bool fits = true;
        for (auto [x, y] : shape) {
          fits = fits && 0 <= row + y && row + y < rows;
          if (fits) mask |= uint64_t{1} << (x * rows + y);
        }
        if (fits) masks[row].push_back(mask);
      }
    }
  }

  const long idle = PeakBytes();
  const auto began = std::chrono::steady_clock::now();
  std::unordered_map<uint64_t, uint32_t> ways{{0, 1}}, next;
  std::vector<uint32_t> counts{1};
  const auto add = [&next](uint64_t profile, uint32_t more) {
    uint32_t& total = next[profile >> 1];
    total += more;
    if (total >= kPrime) total -= kPrime;
  };
  for (int column = 0; column < columns; ++column) {
    for (int row = 0; row < rows; ++row) {
      next.clear();
      for (const auto [profile, count] : ways) {
        if (profile & 1) {
          add(profile, count);
          continue;
        }
        for (uint64_t mask : masks[row]) {
          if (!(profile & mask)) add(profile | mask, count);
        }
      }
      ways.swap(next);
    }
    counts.push_back(ways.count(0) ? ways[0] : 0);
  }
  const std::chrono::duration<double> taken = std::chrono::steady_clock::now() - began;

  std::printf("%f %ld\n", taken.count(), PeakBytes() - idle);
  for (uint32_t count : counts) std::printf("%x\n", count);
}
