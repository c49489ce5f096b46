#include "output_file.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <clr/core/errors.hpp>
#include <fstream>
#include <iterator>
#include <system_error>
#include <utility>

#include "values.hpp"

namespace planner {
namespace {

namespace fs = std::filesystem;
using FileStatus = struct stat;

[[noreturn]] void cannot_write(const std::string& name, int error = errno) {
  throw clr::InvalidInput("cannot write " + (name == "-" ? "standard output" : name) + ": " +
                          std::generic_category().message(error != 0 ? error : EIO));
}

/// Unbuffered, since the writers hand over large blocks.
class DescriptorBuffer : public std::streambuf {
 public:
  explicit DescriptorBuffer(int descriptor) : descriptor_(descriptor) {}
  int error() const { return error_; }

 private:
  std::streamsize xsputn(const char* bytes, std::streamsize size) override {
    std::streamsize done = 0;
    while (done < size && error_ == 0) {
      const ssize_t part = ::write(descriptor_, bytes + done, size - done);
      pollfd ready{descriptor_, POLLOUT, 0};
      if (part >= 0) {
        done += part;
      } else if (errno == EAGAIN) {
        poll(&ready, 1, -1);
      } else if (errno != EINTR) {
        error_ = errno;
      }
    }
    return done;
  }

  int_type overflow(int_type code) override {
    const char byte = traits_type::to_char_type(code);
    return xsputn(&byte, 1) == 1 ? code : traits_type::eof();
  }

  int descriptor_;
  int error_ = 0;
};

void write_through(int descriptor, const OutputFile::Content& content, const std::string& name) {
  DescriptorBuffer buffer(descriptor);
  std::ostream out(&buffer);
  content(out);
  if (!out) cannot_write(name, buffer.error());
}

/// An open file, which is closed in the end.
struct OpenFile {
  int descriptor = -1;

  OpenFile() = default;
  OpenFile(const OpenFile&) = delete;
  OpenFile& operator=(const OpenFile&) = delete;
  ~OpenFile() {
    if (descriptor >= 0) close(descriptor);
  }
};

/// A new, empty file in the folder of `target`, which is removed unless it has taken its place. It
/// has the permissions of a file that is there, and its owner where that is allowed.
class Draft : public OpenFile {
 public:
  Draft(const fs::path& target, const std::string& name) {
    FileStatus old{};
    const bool replaces = stat(target.c_str(), &old) == 0;
    for (unsigned attempt = 0; descriptor < 0; ++attempt) {
      path_ = target.parent_path() / clr::detail::message(".clr-", getpid(), '-', attempt);
      descriptor =
          open(path_.c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, replaces ? 0600 : 0666);
      if (descriptor < 0 && errno != EEXIST) cannot_write(name);
    }
    if (!replaces) return;
    [[maybe_unused]] const int status = fchown(descriptor, old.st_uid, old.st_gid);
    fchmod(descriptor, old.st_mode & 0777U);
  }
  ~Draft() {
    if (!path_.empty()) unlink(path_.c_str());
  }

  bool replace(const fs::path& target) {
    if (fsync(descriptor) != 0 || rename(path_.c_str(), target.c_str()) != 0) return false;
    path_.clear();
    return true;
  }

 private:
  fs::path path_;
};

/// The descriptor that an entry of /dev/fd stands for, or -1. Requires a folder without links.
int descriptor_at(const fs::path& path) {
  std::error_code error;
  const auto is_in = [&](const char* folder) {
    return path.parent_path() == fs::canonical(folder, error) && !error;
  };
  if (!is_in("/dev/fd") && !is_in("/proc/self/fd") && !is_in("/proc/thread-self/fd")) return -1;
  return whole(0, 1 << 30).parse(path.filename().string()).value_or(-1);
}

/// Follows links, also one to a file that is not there yet, but not past a descriptor.
fs::path resolve(fs::path path) {
  for (int links = 0; links < 40; ++links) {
    std::error_code error;
    const fs::path folder = fs::canonical(fs::absolute(path, error).parent_path(), error);
    if (error) break;
    path = folder / path.filename();
    if (descriptor_at(path) >= 0 || !fs::is_symlink(path, error)) break;
    path = folder / fs::read_symlink(path, error);
  }
  return path;
}

bool same_file(const FileStatus& a, const FileStatus& b) {
  return a.st_dev == b.st_dev && a.st_ino == b.st_ino;
}

/// Standard output or error if it goes to this file, or -1.
int standard_stream_to(const std::string& name) {
  FileStatus file{};
  if (stat(name.c_str(), &file) != 0 || !S_ISREG(file.st_mode)) return -1;
  for (const int descriptor : {STDOUT_FILENO, STDERR_FILENO}) {
    FileStatus stream{};
    if (fstat(descriptor, &stream) == 0 && same_file(file, stream)) return descriptor;
  }
  return -1;
}

bool holds(const fs::path& path, const std::string& bytes) {
  std::ifstream in(path, std::ios::binary);
  return std::equal(bytes.begin(), bytes.end(), std::istreambuf_iterator<char>(in),
                    std::istreambuf_iterator<char>());
}

}  // namespace

std::vector<Input> inputs_of(const ProblemOptions& options) {
  Options all{options};
  std::vector<Input> inputs;
  for (const Input* input : given_inputs(all)) inputs.push_back(*input);
  if (options.roads) inputs.push_back({*options.roads});
  return inputs;
}

OutputFile::OutputFile(std::string name, const std::vector<Input>& inputs)
    : name_(std::move(name)) {
  if (name_.empty()) throw clr::InvalidInput("the name of an output file is empty");
  descriptor_ = name_ == "-" || name_ == "/dev/stdout" ? 1 : descriptor_at(resolve(name_));
  if (descriptor_ < 0) descriptor_ = standard_stream_to(name_);
  if (descriptor_ >= 0) {
    const int mode = fcntl(descriptor_, F_GETFL);
    if (mode < 0 || (mode & O_ACCMODE) == O_RDONLY) cannot_write(name_, EBADF);
    refuse_to_overwrite(inputs);
    return;
  }
  std::error_code error;
  const fs::file_status status = fs::status(name_, error);
  if (error && error != std::errc::no_such_file_or_directory) cannot_write(name_, error.value());
  if (fs::is_directory(status)) cannot_write(name_, EISDIR);
  if (fs::exists(status) && access(name_.c_str(), W_OK) != 0) cannot_write(name_);
  is_device_ = fs::exists(status) && !fs::is_regular_file(status);
  target_ = is_device_ ? fs::path(name_) : resolve(name_);
  if (is_device_) return;
  refuse_to_overwrite(inputs);
  const Draft trial(target_, name_);
}

void OutputFile::refuse_to_overwrite(const std::vector<Input>& inputs) const {
  FileStatus file{};
  const int status = descriptor_ >= 0 ? fstat(descriptor_, &file) : stat(target_.c_str(), &file);
  if (status != 0 || !S_ISREG(file.st_mode)) return;
  const fs::path path = descriptor_ >= 0 ? clr::detail::message("/dev/fd/", descriptor_) : name_;
  for (const Input& input : inputs) {
    FileStatus read{};
    const bool same =
        input.bytes ? std::cmp_equal(file.st_size, input.bytes->size()) && holds(path, *input.bytes)
                    : !input.table && stat(input.name.c_str(), &read) == 0 && same_file(file, read);
    if (!same) continue;
    throw clr::InvalidInput(clr::detail::message(
        "cannot write ", name_ == "-" ? "standard output" : name_,
        ": that would overwrite the input ", input.bytes ? "that came through " : "", input.name));
  }
}

void OutputFile::write(const Content& content) const {
  if (descriptor_ >= 0) return write_through(descriptor_, content, name_);
  if (is_device_) {
    OpenFile device;
    device.descriptor = open(target_.c_str(), O_WRONLY | O_CLOEXEC);
    if (device.descriptor < 0) cannot_write(name_);
    return write_through(device.descriptor, content, name_);
  }
  Draft draft(target_, name_);
  write_through(draft.descriptor, content, name_);
  if (!draft.replace(target_)) cannot_write(name_);
}

}  // namespace planner
