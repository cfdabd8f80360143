// liblz4, libsnappy and liblzo2 as one peer. The benchmark compiles it, given g++ and the three -dev packages.
#include <lz4.h>
#include <lz4hc.h>
#include <lzo/lzo1x.h>
#include <snappy-c.h>

#include <map>

#include "peer.h"

template <typename Call>
static Job lzo(Call call) {
  return [call](const Input& input, char* output, size_t room) {
    static std::vector<char> work(LZO1X_999_MEM_COMPRESS);
    lzo_uint size = room;
    call((const lzo_bytep)input.bytes.data(), input.bytes.size(), (lzo_bytep)output, &size, work.data());
    return size;
  };
}

template <typename Call>
static Job snappy(Call call) {
  return [call](const Input& input, char* output, size_t room) {
    call(input.bytes.data(), input.bytes.size(), output, &room);
    return room;
  };
}

template <typename Call, typename... Rest>
static Job lz4(Call call, Rest... rest) {
  return [=](const Input& input, char* output, size_t room) {
    return call(input.bytes.data(), output, input.bytes.size(), room, rest...);
  };
}

Job jobNamed(const std::string& name, bool) {
  if (lzo_init() != LZO_E_OK) return nullptr;
  return std::map<std::string, Job>{
      {"lz4-decode", lz4(LZ4_decompress_safe)},
      {"lz4-1", lz4(LZ4_compress_default)},
      {"lz4-9", lz4(LZ4_compress_HC, 9)},
      {"snappy-decode", snappy(snappy_uncompress)},
      {"snappy-encode", snappy(snappy_compress)},
      {"lzo-decode", lzo(lzo1x_decompress_safe)},
      {"lzo-1", lzo(lzo1x_1_compress)},
      {"lzo-999", lzo(lzo1x_999_compress)},
  }[name];
}
