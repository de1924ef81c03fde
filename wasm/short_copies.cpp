// A simulated fit copies and clears dozens of vectors of a few numbers each. Emscripten's memcpy and memset move four
// bytes at a time and suit long blocks, so these stand in for them and move sixteen.
#include <cstddef>
#include <cstdint>

namespace {

using Block = unsigned char __attribute__((vector_size(16), aligned(1), may_alias));
using Word = std::uint64_t __attribute__((aligned(1), may_alias));

// The last piece may overlap the one before it, so that no odd bytes are left.
template <class Piece, class Source>
[[gnu::always_inline]] inline void writeInPieces(unsigned char* to, std::size_t size, const Source& pieceAt) {
  const std::size_t last = size - sizeof(Piece);
  for (std::size_t at = 0; at < last; at += sizeof(Piece)) *reinterpret_cast<Piece*>(to + at) = pieceAt(at);
  *reinterpret_cast<Piece*>(to + last) = pieceAt(last);
}

}  // namespace

extern "C" void* memcpy(void* __restrict target, const void* __restrict source, std::size_t size) {
  auto* const to = static_cast<unsigned char*>(target);
  const auto* const from = static_cast<const unsigned char*>(source);
  if (size >= sizeof(Block)) {
    writeInPieces<Block>(to, size, [from](std::size_t at) { return *reinterpret_cast<const Block*>(from + at); });
  } else if (size >= sizeof(Word)) {
    writeInPieces<Word>(to, size, [from](std::size_t at) { return *reinterpret_cast<const Word*>(from + at); });
  } else {
    for (std::size_t at = 0; at < size; ++at) to[at] = from[at];
  }
  return target;
}

extern "C" void* memset(void* target, int value, std::size_t size) {
  auto* const to = static_cast<unsigned char*>(target);
  const auto byte = static_cast<unsigned char>(value);
  if (size >= sizeof(Block)) {
    writeInPieces<Block>(to, size, [byte](std::size_t /*at*/) { return Block{} + byte; });
  } else {
    for (std::size_t at = 0; at < size; ++at) to[at] = byte;
  }
  return target;
}
