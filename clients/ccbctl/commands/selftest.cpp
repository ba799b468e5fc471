#include "clients/ccbctl/commands.hpp"
#include "clients/ccbctl/selftest/checkup.hpp"

namespace ccb::cli {
namespace {

void run_checks(Checkup& test) {
    const bool lines_work = check_lines(test);
    if (!lines_work) {
        return;
    }
    const bool glass_works = check_glass(test);
    if (glass_works) {
        check_assumptions(test);
    }
    check_outputs(test);
    check_keys(test);
}

void self_test(const Common& common) {
    Client client(common);
    Checkup test(client);
    std::exception_ptr failure;
    try {
        run_checks(test);
    } catch (const Checkup::Stopped&) {
        std::cerr << '\n';
        test.suspect("The test was stopped before its end.");
    } catch (const client::Error& error) {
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
