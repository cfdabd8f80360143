// The main function of a native peer: PEER JOB new|reused SET
//
// SET is a file of records: the size of an input and its plain size, as 32-bit little-endian numbers, then the input.
// For each line that it reads, the program runs JOB once on every input, and prints one line with two numbers for each:
// the seconds that it took and the size of its output.
#include <algorithm>
#include <chrono>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <fstream>
#include <functional>
#include <iostream>
#include <string>
#include <vector>

struct Input {
  std::vector<char> bytes;
  uint32_t plainSize;
};

// Encodes or decodes `input` into `output`, which has `room` bytes, and returns the size of the result.
using Job = std::function<size_t(const Input& input, char* output, size_t room)>;

// Each peer defines this. It returns an empty function for a job that it does not know.
Job jobNamed(const std::string& name, bool newBuffers);

int main(int argc, char** argv) {
  const bool newBuffers = argc == 4 && std::string(argv[2]) == "new";
  const Job job = argc == 4 ? jobNamed(argv[1], newBuffers) : nullptr;
  if (!job) return 2;
  const auto roomFor = [](const Input& input) { return size_t{input.plainSize} + input.plainSize / 4 + 256; };

  std::vector<Input> inputs;
  std::vector<char> reused;
  std::ifstream set(argv[3], std::ios::binary);
  for (uint32_t sizes[2]; set.read(reinterpret_cast<char*>(sizes), sizeof sizes);) {
    inputs.push_back({std::vector<char>(sizes[0]), sizes[1]});
    set.read(inputs.back().bytes.data(), sizes[0]);
    if (!newBuffers) reused.resize(std::max(reused.size(), roomFor(inputs.back())));
  }

  for (std::string line; std::getline(std::cin, line); std::cout << std::endl) {
    for (const Input& input : inputs) {
      const auto start = std::chrono::steady_clock::now();
      char* output = newBuffers ? static_cast<char*>(std::malloc(roomFor(input))) : reused.data();
      const size_t size = job(input, output, roomFor(input));
      if (newBuffers) std::free(output);
      const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start;
      std::cout << time.count() << ' ' << size << ' ';
    }
  }
}
