#include "server/tcp_server.hpp"

#include <array>
#include <asio/io_context.hpp>
#include <asio/ip/tcp.hpp>
#include <asio/post.hpp>
#include <asio/steady_timer.hpp>
#include <asio/write.hpp>
#include <memory>
#include <nlohmann/json.hpp>

#include "common/error.hpp"
#include "common/log.hpp"
#include "common/platform/signals.hpp"
#include "common/token.hpp"
#include "server/hub.hpp"

namespace beckon::hub {
namespace {

using asio::ip::tcp;

constexpr Millis kStopCheck{100};
constexpr Millis kLinger{500};

// A connection has one request in hand at a time, so a client that does not read its reply only stops itself.
struct Session {
  Session(ConnectionId number, tcp::socket accepted) : id(number), socket(std::move(accepted)) {}

  ConnectionId id;
  tcp::socket socket;
  std::array<char, 16384> chunk{};
  std::string input;
  std::size_t searched = 0;  // of `input`, known to hold no line end
  std::string output;
  bool reading = false;
  bool writing = false;
  bool serving = false;
  bool input_ended = false;
  // Set once the hub is done with it. Closing with unread input would reset the connection and could destroy
  // the last reply, so input is read and discarded until the client closes or this time comes.
  std::optional<Instant> close_by;
};

using SessionPtr = std::shared_ptr<Session>;

class TcpServer : Transport {
 public:
  explicit TcpServer(const Address& address) {
    listen(address);
    accept();
  }

  void run() {
    while (!platform::stop_requested()) {
      context_.run_for(kStopCheck);
      drop_lingering();
    }
  }

 private:
  void listen(const Address& address) {
    try {
      const tcp::endpoint endpoint =
          *tcp::resolver(context_).resolve(address.host, std::to_string(address.port)).begin();
      acceptor_ = tcp::acceptor(context_, endpoint);
      log::info("listening on {}", Address{address.host, acceptor_.local_endpoint().port()}.text());
      if (!endpoint.address().is_loopback()) {
        log::warning("other machines can reach this port, and its traffic is not encrypted");
      }
    } catch (const std::system_error& failure) {
      throw Error("cannot listen on {}: {}; {}choose another address with --listen", address.text(),
                  failure.code().message(),
                  failure.code() == asio::error::address_in_use ? "stop what is using that port, or " : "");
    }
  }

  void accept() {
    acceptor_.async_accept([this](const asio::error_code& error, tcp::socket socket) {
      if (error) {
        // Out of descriptors, most likely; trying again at once would spin.
        accept_timer_.expires_after(kStopCheck);
        accept_timer_.async_wait([this](const asio::error_code&) { accept(); });
        return;
      }
      if (sessions_.size() < proto::kMaxConnections) open(std::move(socket));
      accept();
    });
  }

  void open(tcp::socket socket) {
    asio::error_code ignored;
    socket.set_option(tcp::no_delay(true), ignored);
    socket.set_option(tcp::socket::keep_alive(true), ignored);
    const auto session = std::make_shared<Session>(++last_id_, std::move(socket));
    sessions_[session->id] = session;
    hub_.opened(session->id, Clock::now());
    advance(session);
  }

  void advance(const SessionPtr& session) {
    if (!sessions_.contains(session->id)) return;
    if (session->close_by) session->input.clear();
    if (!session->serving && !session->close_by) serve_next_line(*session);
    if (session->input_ended && session->serving) hub_.input_ended(session->id, Clock::now());
    if (session->input_ended && !session->serving && !session->writing) {
      drop(session->id);
    } else {
      read(session);
    }
    arm_timer();
  }

  void serve_next_line(Session& session) {
    const auto end = session.input.find('\n', session.searched);
    session.searched = end == std::string::npos ? session.input.size() : 0;
    if (std::min(end, session.input.size()) > proto::kMaxLineBytes) {
      const proto::Refusal refusal(
          "too_long",
          fmt::format("a line is {} bytes at most; send fewer rows at a time", proto::kMaxLineBytes));
      send(session.id, proto::to_line(proto::write(refusal)));
      close(session.id);
      hub_.closed(session.id, Clock::now());
      session.input.clear();
    } else if (end != std::string::npos) {
      const std::string line = session.input.substr(0, end);
      session.input.erase(0, end + 1);
      session.serving = true;
      hub_.received(session.id, line, Clock::now());
    }
  }

  // Reading goes on while a request waits, so that a client's death is noticed at once.
  void read(const SessionPtr& session) {
    if (session->reading || session->input_ended || session->input.size() > proto::kMaxLineBytes) return;
    session->reading = true;
    session->socket.async_read_some(asio::buffer(session->chunk),
                                    [this, session](const asio::error_code& error, std::size_t size) {
                                      session->reading = false;
                                      session->input.append(session->chunk.data(), size);
                                      session->input_ended = static_cast<bool>(error);
                                      advance(session);
                                    });
  }

  void send(ConnectionId id, std::string line) override {
    const SessionPtr session = sessions_.at(id);
    session->output = std::move(line);
    session->writing = true;
    asio::async_write(session->socket, asio::buffer(session->output),
                      [this, session](const asio::error_code& error, std::size_t) {
                        session->writing = session->serving = false;
                        if (session->close_by) end_output(*session);
                        if (error) drop(session->id);
                        advance(session);
                      });
  }

  void close(ConnectionId id) override {
    Session& session = *sessions_.at(id);
    session.close_by = Clock::now() + kLinger;
    if (!session.writing) end_output(session);
  }

  static void end_output(Session& session) {
    asio::error_code ignored;
    session.socket.shutdown(tcp::socket::shutdown_send, ignored);
  }

  void drop(ConnectionId id) {
    const auto node = sessions_.extract(id);
    if (!node) return;
    asio::error_code ignored;
    node.mapped()->socket.close(ignored);
    hub_.closed(id, Clock::now());
    arm_timer();
  }

  void drop_lingering() {
    for (auto next = sessions_.begin(); next != sessions_.end();) {
      const SessionPtr session = (next++)->second;
      if (session->close_by && *session->close_by <= Clock::now()) drop(session->id);
    }
  }

  // Only ever brought forward: a tick that comes early does no harm, and re-arming costs a system call.
  void arm_timer() {
    const auto deadline = hub_.next_deadline();
    if (!deadline || (armed_for_ && *armed_for_ <= *deadline)) return;
    armed_for_ = deadline;
    timer_.expires_at(*deadline);
    timer_.async_wait([this](const asio::error_code& cancelled) {
      if (cancelled) return;
      armed_for_.reset();
      hub_.tick(Clock::now());
      arm_timer();
    });
  }

  asio::io_context context_{1};
  tcp::acceptor acceptor_{context_};
  asio::steady_timer timer_{context_};
  asio::steady_timer accept_timer_{context_};
  std::optional<Instant> armed_for_;
  Hub hub_{find_or_create_token(), *this};
  std::map<ConnectionId, SessionPtr> sessions_;
  ConnectionId last_id_ = 0;
};

}  // namespace

void serve(const Address& address) {
  TcpServer(address).run();
}

}  // namespace beckon::hub
