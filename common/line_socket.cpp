#include "common/line_socket.hpp"

#include <asio/connect.hpp>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/read_until.hpp>
#include <asio/write.hpp>
#include <optional>

namespace beckon {
namespace {

// A reply can restate a request of the greatest size with its numbers written out in full.
constexpr std::size_t kMaxReplyBytes = 16 * proto::kMaxLineBytes;

}  // namespace

struct LineSocket::Connection {
  asio::io_context context{1};
  asio::ip::tcp::socket socket{context};
  std::string received;

  template <typename Start>
  void await(Instant deadline, Start start) {
    std::optional<asio::error_code> result;
    start([&result](const asio::error_code& error, const auto&) { result = error; });
    context.restart();
    context.run_until(deadline);
    if (!result) {
      socket.close();
      context.restart();
      context.run();
      throw LinkFailure("no answer in time");
    }
    if (*result) throw LinkFailure(*result == asio::error::eof ? "connection closed" : result->message());
  }
};

LineSocket::LineSocket(const Address& address, Instant deadline)
    : connection_(std::make_unique<Connection>()) {
  auto& socket = connection_->socket;
  try {
    const auto endpoints =
        asio::ip::tcp::resolver(connection_->context).resolve(address.host, std::to_string(address.port));
    connection_->await(deadline, [&](auto done) { asio::async_connect(socket, endpoints, done); });
    // With nobody listening on a port in the ephemeral range, TCP can connect a socket to itself.
    if (socket.local_endpoint() == socket.remote_endpoint()) throw LinkFailure("Connection refused");
    socket.set_option(asio::ip::tcp::no_delay(true));
  } catch (const std::system_error& failure) {
    throw LinkFailure(failure.code().message());
  }
}

LineSocket::~LineSocket() = default;

std::string LineSocket::exchange(const std::string& line, Instant deadline) {
  auto& socket = connection_->socket;
  auto& received = connection_->received;
  connection_->await(deadline, [&](auto done) { asio::async_write(socket, asio::buffer(line), done); });
  connection_->await(deadline, [&](auto done) {
    asio::async_read_until(socket, asio::dynamic_buffer(received, kMaxReplyBytes), '\n', done);
  });
  const auto end = received.find('\n');
  std::string reply = received.substr(0, end);
  received.erase(0, end + 1);
  return reply;
}

}  // namespace beckon
