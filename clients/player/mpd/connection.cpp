#include "clients/player/mpd/connection.hpp"

#include <mpd/client.h>
#include <netinet/in.h>
#include <netinet/tcp.h>
#include <sys/socket.h>

#include "clients/player/descriptor.hpp"
#include "clients/player/log.hpp"
#include "clients/player/tags.hpp"

namespace ccb::player {
namespace {

constexpr unsigned mpd_timeout_ms = 5000;

// Where several give one tag, the first that the song has counts.
constexpr std::array<std::pair<const char*, mpd_tag_type>, 8> mpd_tags{{
    {"title", MPD_TAG_TITLE},
    {"artist", MPD_TAG_ARTIST},
    {"artist", MPD_TAG_PERFORMER},
    {"artist", MPD_TAG_COMPOSER},
    {"artist", MPD_TAG_ALBUM_ARTIST},
    {"album", MPD_TAG_ALBUM},
    {"track", MPD_TAG_TRACK},
    {"name", MPD_TAG_NAME},
}};

Tags tags_of(const mpd_song* song) {
    Tags tags;
    for (const auto& [name, type] : mpd_tags) {
        std::vector<std::string_view> values;
        for (unsigned index = 0; mpd_song_get_tag(song, type, index) != nullptr; ++index) {
            values.emplace_back(mpd_song_get_tag(song, type, index));
        }
        add_tag(tags, name, join(values));
    }
    add_tag(tags, "file", name_of_file(mpd_song_get_uri(song)));
    return tags;
}

State state_of(const mpd_status* status) {
    switch (mpd_status_get_state(status)) {
    case MPD_STATE_PLAY: return State::playing;
    case MPD_STATE_PAUSE: return State::paused;
    default: return State::stopped;
    }
}

// The kernel then notices within a minute that another machine has gone. A local socket refuses
// these options, and needs none.
void keep_alive(int socket) {
    const auto set = [&](int level, int option, int value) {
        setsockopt(socket, level, option, &value, sizeof value);
    };
    set(SOL_SOCKET, SO_KEEPALIVE, 1);
    set(IPPROTO_TCP, TCP_KEEPIDLE, 30);
    set(IPPROTO_TCP, TCP_KEEPINTVL, 5);
    set(IPPROTO_TCP, TCP_KEEPCNT, 3);
}

}  // namespace

MpdConnection::MpdConnection(const std::string& host)
    : mpd_(mpd_connection_new(host.empty() ? nullptr : host.c_str(), 0, mpd_timeout_ms),
           mpd_connection_free) {
    if (!mpd_) {
        throw std::bad_alloc();
    }
    check();
    keep_alive(mpd_connection_get_fd(mpd_.get()));
}

std::string MpdConnection::address() const {
    const mpd_settings* settings = mpd_connection_get_settings(mpd_.get());
    const unsigned port = mpd_settings_get_port(settings);
    return concat(mpd_settings_get_host(settings), port == 0 ? "" : concat(", port ", port));
}

void MpdConnection::check() {
    if (mpd_connection_get_error(mpd_.get()) != MPD_ERROR_SUCCESS) {
        throw std::runtime_error(
            concat("MPD at ", address(), ": ", mpd_connection_get_error_message(mpd_.get())));
    }
}

Status MpdConnection::status() {
    // In one list, so that both answers are of the same song.
    mpd_connection* mpd = mpd_.get();
    mpd_command_list_begin(mpd, /*discrete_ok=*/true);
    check();
    mpd_send_status(mpd);
    mpd_send_current_song(mpd);
    mpd_command_list_end(mpd);
    const std::unique_ptr<mpd_status, void (*)(mpd_status*)> said(mpd_recv_status(mpd),
                                                                  mpd_status_free);
    check();
    mpd_response_next(mpd);
    const std::unique_ptr<mpd_song, void (*)(mpd_song*)> song(mpd_recv_song(mpd), mpd_song_free);
    mpd_response_finish(mpd);
    check();

    using std::chrono::milliseconds;
    Status status{.state = state_of(said.get()),
                  .tags = song ? tags_of(song.get()) : Tags(),
                  .position = milliseconds(mpd_status_get_elapsed_ms(said.get())),
                  .taken = std::chrono::steady_clock::now(),
                  .repeat = mpd_status_get_repeat(said.get()),
                  .shuffle = mpd_status_get_random(said.get())};
    if (song && mpd_song_get_duration_ms(song.get()) > 0) {
        status.length = milliseconds(mpd_song_get_duration_ms(song.get()));
    } else if (mpd_status_get_total_time(said.get()) > 0) {  // A file on a web server.
        status.length = std::chrono::seconds(mpd_status_get_total_time(said.get()));
    }
    if (mpd_status_get_volume(said.get()) >= 0) {
        status.volume = mpd_status_get_volume(said.get());
    }
    return status;
}

void MpdConnection::run(const Command& command) {
    send(command);
    mpd_response_finish(mpd_.get());
    if (mpd_connection_get_error(mpd_.get()) == MPD_ERROR_SERVER) {
        log("MPD refuses a key: ", mpd_connection_get_error_message(mpd_.get()));
        mpd_connection_clear_error(mpd_.get());
    }
    check();
}

void MpdConnection::send(const Command& command) {
    mpd_connection* mpd = mpd_.get();
    Action action = command.action;
    if (action == Action::toggle) {
        action = status().state == State::playing ? Action::pause : Action::play;
    }
    switch (action) {
    case Action::toggle:
    case Action::play: mpd_send_play(mpd); break;
    case Action::pause: mpd_send_pause(mpd, /*mode=*/true); break;
    case Action::stop: mpd_send_stop(mpd); break;
    case Action::next: mpd_send_next(mpd); break;
    case Action::previous: mpd_send_previous(mpd); break;
    case Action::seek:
        mpd_send_seek_current(mpd, static_cast<float>(command.value), /*relative=*/true);
        break;
    case Action::volume: mpd_send_set_volume(mpd, static_cast<unsigned>(command.value)); break;
    case Action::shuffle: mpd_send_random(mpd, command.value != 0); break;
    case Action::repeat: mpd_send_repeat(mpd, command.value != 0); break;
    }
}

void MpdConnection::idle(pollfd other, Deadline deadline) {
    // A stream's new title is a change of the queue.
    mpd_send_command(mpd_.get(), "idle", "player", "mixer", "options", "playlist", nullptr);
    check();
    std::array descriptors{pollfd{.fd = mpd_connection_get_fd(mpd_.get()), .events = POLLIN},
                           other};
    wait_for(descriptors, deadline);
    mpd_run_noidle(mpd_.get());
    check();
}

}  // namespace ccb::player
