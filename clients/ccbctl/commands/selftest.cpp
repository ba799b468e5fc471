#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/selftest/checkup.hpp"

namespace ccb::cli {
namespace {

void self_test(const Common& common) {
    Client client(common);
    Checkup test(client);
    std::exception_ptr failure;
    try {
        if (check_lines(test)) {
            if (check_glass(test)) {
                check_assumptions(test);
            }
            check_outputs(test);
            check_keys(test);
        }
    } catch (const Checkup::Stopped&) {
        std::cerr << '\n';
        test.suspect("The test was stopped before its end.");
    } catch (const sdbus::Error& error) {
        test.suspect(explain(error));
        failure = std::current_exception();
    }
    test.print_report(common.json);
    if (client.get<bool>(dbus::interface::panel, "Online")) {
        test.put_back();
    }
    if (failure) {
        std::rethrow_exception(failure);
    }
    if (!test.passed()) {
        throw std::runtime_error("the panel did not pass");
    }
}

}  // namespace

Action selftest_command(Options& /*options*/) {
    return self_test;
}

}  // namespace ccb::cli
