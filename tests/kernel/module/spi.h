/* The SPI controller that shares CL, DI and DO with a GPIO chip. */
#pragma once

#include <linux/types.h>

struct platform_device;
struct spi_controller;

struct test_spi_levels {
    bool sclk;
    bool mosi;
};

/* How the controller reaches its pins. Each function may sleep. */
struct test_spi_pins {
    void* context;
    void (*set)(void* context, struct test_spi_levels levels);
    bool (*get_mosi)(void* context);
    bool (*get_miso)(void* context);
};

struct test_spi {
    struct test_spi_pins pins;
    struct platform_device* parent;
    struct spi_controller* controller; /* NULL until it is registered. */
};

/* Makes /dev/spidev0.0, on the pins that `spi` already has. Returns 0 or a negative errno. */
int test_spi_add(struct test_spi* spi, u32 slowest_hz);
/* Does nothing if the controller was never registered. */
void test_spi_remove(struct test_spi* spi);
