// An SPI controller that moves its pins bit by bit, at the speed of the transfer.

#include "spi.h"

#include <linux/delay.h>
#include <linux/platform_device.h>
#include <linux/spi/spi.h>

/* DO cannot follow a clock whose half period is shorter, such as that of a write. */
#define SHORTEST_READ_HALF_NS 1500

/* The most significant bit of a byte comes first. Without a buffer, all bits are 0. */
static bool bit_to_send(const u8* bytes, unsigned bit) {
    const u8 mask = 0x80 >> (bit % 8);

    return bytes && (bytes[bit / 8] & mask);
}

static bool sample_miso(const struct test_spi_pins* pins, unsigned half_ns, unsigned bit) {
    if (half_ns < SHORTEST_READ_HALF_NS) {
        return bit % 2; /* Noise. */
    }
    return pins->get_miso(pins->context);
}

/* Like a bcm2835, it has SCLK low at first, and moves it to the mode's level only for a message. */
static int transfer_one(struct spi_controller* controller, struct spi_device* device,
                        struct spi_transfer* transfer) {
    const struct test_spi_pins* pins = spi_controller_get_devdata(controller);
    const unsigned half_ns = DIV_ROUND_UP(NSEC_PER_SEC / 2, transfer->speed_hz);
    const bool idles_high = device->mode & SPI_CPOL;
    const bool samples_on_second_edge = device->mode & SPI_CPHA;
    u8* received = transfer->rx_buf;
    struct test_spi_levels levels = {.sclk = idles_high, .mosi = pins->get_mosi(pins->context)};

    if (idles_high != samples_on_second_edge) {
        return -EINVAL;
    }
    pins->set(pins->context, levels);
    for (unsigned bit = 0; bit < 8 * transfer->len; ++bit) {
        levels.sclk = false;
        levels.mosi = bit_to_send(transfer->tx_buf, bit);
        ndelay(half_ns);
        pins->set(pins->context, levels);
        ndelay(half_ns);
        if (received) {
            const bool miso = sample_miso(pins, half_ns, bit);

            received[bit / 8] = (received[bit / 8] << 1) | miso;
        }
        levels.sclk = true;
        pins->set(pins->context, levels);
    }
    ndelay(half_ns);
    levels.sclk = idles_high;
    pins->set(pins->context, levels);
    return 0;
}

int test_spi_add(struct test_spi* spi, u32 slowest_hz) {
    /* spidev binds to a few names, such as this. */
    struct spi_board_info board_info = {.modalias = "dh2228fv", .max_speed_hz = 125000000};
    const bool is_target = false;
    struct spi_controller* controller;
    struct spi_device* device;
    int result;

    spi->parent = platform_device_register_simple("ccb-test-spi", 0, NULL, 0);
    if (IS_ERR(spi->parent)) {
        return PTR_ERR(spi->parent);
    }
    controller = __spi_alloc_controller(&spi->parent->dev, 0, is_target);
    if (!controller) {
        return -ENOMEM;
    }
    spi_controller_set_devdata(controller, &spi->pins);
    controller->bus_num = 0;
    controller->num_chipselect = 1;
    controller->mode_bits = SPI_CPOL | SPI_CPHA; /* Not SPI_LSB_FIRST, as on every Raspberry Pi. */
    controller->bits_per_word_mask = SPI_BPW_MASK(8);
    controller->min_speed_hz = slowest_hz;
    controller->transfer_one = transfer_one;
    result = spi_register_controller(controller);
    if (result < 0) {
        return result;
    }
    spi->controller = controller;
    device = spi_new_device(controller, &board_info);
    return device ? 0 : -ENODEV;
}

void test_spi_remove(struct test_spi* spi) {
    if (spi->controller) {
        spi_unregister_controller(spi->controller);
        platform_device_unregister(spi->parent);
    }
}
