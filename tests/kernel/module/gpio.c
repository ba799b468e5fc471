// GPIO chips whose lines end in a user-space process. Debian's kernels have no gpio-sim.
//
// Writes are stamped and queued, so the process does not slow them down and sees their real
// timing. Reads wait for its answer.

#include <linux/gpio/driver.h>
#include <linux/interrupt.h>
#include <linux/irq.h>
#include <linux/irq_work.h>
#include <linux/kfifo.h>
#include <linux/miscdevice.h>
#include <linux/module.h>
#include <linux/poll.h>
#include <linux/property.h>
#include <linux/slab.h>
#include <linux/uaccess.h>

#include "ccb_test_chip.h"
#include "spi.h"

#define KNOB_LINES (BIT(CCB_KNOB_A) | BIT(CCB_KNOB_B))

struct line_irq {
    int number; /* 0 for a line without one. */
    bool unmasked;
    struct irq_work edge;
};

struct test_chip {
    struct gpio_chip gpio;
    struct ccb_chip_setup setup;
    bool plugged_in;
    bool gone;
    struct line_irq irqs[CCB_LINES];
    unsigned long knob_low;
    struct test_spi spi;

    struct mutex lock; /* Of `lines` and `events`. */
    struct ccb_line_event lines;
    DECLARE_KFIFO(events, struct ccb_line_event, 1024);
    wait_queue_head_t bridge_wait;
    wait_queue_head_t user_wait;

    struct mutex sample_lock;
    int answer;
};

/* Not gpio_chip.names: with those, Linux 6.1 crashes once a chip has been removed while in use. */
static const char* const line_names[CCB_LINES] = {"",       "LCD_DI", "LCD_INH", "",
                                                  "LCD_CE", "LCD_DO", "GPIO17", "LCD_CL"};
static const struct property_entry properties[] = {
    PROPERTY_ENTRY_STRING_ARRAY("gpio-line-names", line_names),
    {},
};

/* Returns with the lock held and, while the bridge lives, room for an event. */
static void begin_event(struct test_chip* chip) {
    mutex_lock(&chip->lock);
    while (kfifo_is_full(&chip->events) && !chip->gone) {
        mutex_unlock(&chip->lock);
        wake_up(&chip->bridge_wait);
        wait_event(chip->user_wait, !kfifo_is_full(&chip->events) || chip->gone);
        mutex_lock(&chip->lock);
    }
}

/* Releases the lock. It does not wake the bridge. */
static void queue_event(struct test_chip* chip) {
    chip->lines.monotonic_ns = ktime_get_ns();
    kfifo_put(&chip->events, chip->lines);
    chip->lines.sampling = false;
    mutex_unlock(&chip->lock);
}

static void set_bits(__u8* bits, unsigned long mask, unsigned long values) {
    *bits = (*bits & ~mask) | (values & mask);
}

static void set_multiple(struct gpio_chip* gpio, unsigned long* mask, unsigned long* values) {
    struct test_chip* chip = gpiochip_get_data(gpio);
    __u8 changed;

    begin_event(chip);
    changed = (chip->lines.high ^ *values) & *mask;
    set_bits(&chip->lines.high, *mask, *values);
    queue_event(chip);
    /* Single bits can wait for the end of their transfer. */
    if (changed & ~(BIT(CCB_CL) | BIT(CCB_DI))) {
        wake_up(&chip->bridge_wait);
    }
}

static void set(struct gpio_chip* gpio, unsigned offset, int value) {
    unsigned long mask = BIT(offset);
    unsigned long values = value ? mask : 0;

    set_multiple(gpio, &mask, &values);
}

static int direction_output(struct gpio_chip* gpio, unsigned offset, int value) {
    struct test_chip* chip = gpiochip_get_data(gpio);

    begin_event(chip);
    chip->lines.driven |= BIT(offset);
    set_bits(&chip->lines.high, BIT(offset), value ? ~0UL : 0);
    queue_event(chip);
    return 0;
}

static int direction_input(struct gpio_chip* gpio, unsigned offset) {
    struct test_chip* chip = gpiochip_get_data(gpio);

    begin_event(chip);
    chip->lines.driven &= ~BIT(offset);
    queue_event(chip);
    return 0;
}

static int get_direction(struct gpio_chip* gpio, unsigned offset) {
    const struct test_chip* chip = gpiochip_get_data(gpio);

    return chip->lines.driven & BIT(offset) ? GPIO_LINE_DIRECTION_OUT : GPIO_LINE_DIRECTION_IN;
}

/* A released line becomes an input, which is the harder case for the panel. */
static void free_line(struct gpio_chip* gpio, unsigned offset) {
    direction_input(gpio, offset);
}

/* Like a Raspberry Pi's, it has pull-ups but leaves open drain for gpiolib to emulate. */
static int set_config(struct gpio_chip* gpio, unsigned offset, unsigned long config) {
    struct test_chip* chip = gpiochip_get_data(gpio);

    if (pinconf_to_config_param(config) != PIN_CONFIG_BIAS_PULL_UP) {
        return -ENOTSUPP;
    }
    begin_event(chip);
    chip->lines.pulled_up |= BIT(offset);
    queue_event(chip);
    return 0;
}

static int get(struct gpio_chip* gpio, unsigned offset) {
    struct test_chip* chip = gpiochip_get_data(gpio);
    int answer;

    if (BIT(offset) & KNOB_LINES) {
        return !test_bit(offset, &chip->knob_low);
    }
    mutex_lock(&chip->sample_lock);
    chip->answer = -1;
    begin_event(chip);
    chip->lines.sampling = true;
    queue_event(chip);
    wake_up(&chip->bridge_wait);
    wait_event(chip->user_wait, READ_ONCE(chip->answer) >= 0 || chip->gone);
    answer = chip->answer;
    mutex_unlock(&chip->sample_lock);
    if (answer < 0) {
        return -ENODEV;
    }
    return (answer & BIT(offset)) != 0;
}

static void mask_irq(struct irq_data* data) {
    struct line_irq* irq = irq_data_get_irq_chip_data(data);

    irq->unmasked = false;
}

static void unmask_irq(struct irq_data* data) {
    struct line_irq* irq = irq_data_get_irq_chip_data(data);

    irq->unmasked = true;
}

static int set_irq_type(struct irq_data* data, unsigned type) {
    return type == IRQ_TYPE_EDGE_FALLING || type == IRQ_TYPE_EDGE_BOTH ? 0 : -EINVAL;
}

static const struct irq_chip test_irq_chip = {
    .name = "ccb-test",
    .irq_mask = mask_irq,
    .irq_unmask = unmask_irq,
    .irq_set_type = set_irq_type,
};

static int to_irq(struct gpio_chip* gpio, unsigned offset) {
    const struct test_chip* chip = gpiochip_get_data(gpio);
    const int number = chip->irqs[offset].number;

    return number != 0 ? number : -ENXIO;
}

/* Not a gpio_irq_chip: Linux 6.1 corrupts memory when one is removed while it is in use. */
static int add_irqs(struct test_chip* chip) {
    const unsigned long lines = BIT(CCB_DO) | KNOB_LINES;
    unsigned line;

    for_each_set_bit(line, &lines, CCB_LINES) {
        const int number = irq_alloc_desc(NUMA_NO_NODE);

        if (number < 0) {
            return number;
        }
        chip->irqs[line].number = number;
        irq_set_chip_and_handler(number, &test_irq_chip, handle_simple_irq);
        irq_set_chip_data(number, &chip->irqs[line]);
        irq_clear_status_flags(number, IRQ_NOREQUEST);
    }
    chip->gpio.to_irq = to_irq;
    return 0;
}

static void fire_edge(struct irq_work* work) {
    struct line_irq* irq = container_of(work, struct line_irq, edge);

    if (irq->unmasked) {
        generic_handle_irq(irq->number);
    }
}

static void set_spi_pins(void* context, struct test_spi_levels levels) {
    struct test_chip* chip = context;
    const unsigned long pins = BIT(CCB_CL) | BIT(CCB_DI);

    begin_event(chip);
    chip->lines.driven |= pins;
    set_bits(&chip->lines.high, pins, (levels.sclk << CCB_CL) | (levels.mosi << CCB_DI));
    queue_event(chip);
}

static bool get_mosi(void* context) {
    const struct test_chip* chip = context;

    return chip->lines.high & BIT(CCB_DI);
}

static bool get_miso(void* context) {
    struct test_chip* chip = context;

    return get(&chip->gpio, CCB_DO) != 0;
}

static int add_spi(struct test_chip* chip) {
    chip->spi.pins = (struct test_spi_pins){
        .context = chip,
        .set = set_spi_pins,
        .get_mosi = get_mosi,
        .get_miso = get_miso,
    };
    return test_spi_add(&chip->spi, chip->setup.slowest_spi_hz);
}

static int plug_in(struct test_chip* chip, const void __user* setup) {
    unsigned long not_copied;
    int result;

    if (chip->plugged_in) {
        return -EINVAL;
    }
    not_copied = copy_from_user(&chip->setup, setup, sizeof(chip->setup));
    if (not_copied > 0) {
        return -EINVAL;
    }
    chip->setup.label[sizeof(chip->setup.label) - 1] = '\0';
    chip->gpio = (struct gpio_chip){
        .label = chip->setup.label,
        .owner = THIS_MODULE,
        .base = -1,
        .ngpio = CCB_LINES,
        .fwnode = fwnode_create_software_node(properties, NULL),
        .can_sleep = true,
        .free = free_line,
        .get_direction = get_direction,
        .direction_input = direction_input,
        .direction_output = direction_output,
        .get = get,
        .set = set,
        .set_multiple = set_multiple,
        .set_config = set_config,
    };
    if (IS_ERR(chip->gpio.fwnode)) {
        return PTR_ERR(chip->gpio.fwnode);
    }
    if (chip->setup.interrupts) {
        result = add_irqs(chip);
        if (result != 0) {
            return result;
        }
    }
    result = gpiochip_add_data(&chip->gpio, chip);
    if (result != 0) {
        return result;
    }
    chip->plugged_in = true;
    if (chip->setup.spi) {
        return add_spi(chip);
    }
    return 0;
}

static long bridge_ioctl(struct file* file, unsigned command, unsigned long argument) {
    struct test_chip* chip = file->private_data;

    switch (command) {
    case CCB_PLUG_IN: return plug_in(chip, (const void __user*)argument);
    case CCB_ANSWER:
        WRITE_ONCE(chip->answer, argument & 0xFF);
        wake_up(&chip->user_wait);
        return 0;
    case CCB_DO_FELL: irq_work_queue(&chip->irqs[CCB_DO].edge); return 0;
    case CCB_KNOB_EDGE:
        if (argument >= CCB_LINES) {
            return -EINVAL;
        }
        change_bit(argument, &chip->knob_low);
        irq_work_queue(&chip->irqs[argument].edge);
        return 0;
    default: return -ENOTTY;
    }
}

static ssize_t bridge_read(struct file* file, char __user* buffer, size_t size, loff_t* offset) {
    struct test_chip* chip = file->private_data;
    unsigned copied;
    int result;

    mutex_lock(&chip->lock);
    result = kfifo_to_user(&chip->events, buffer, size, &copied);
    mutex_unlock(&chip->lock);
    wake_up(&chip->user_wait);
    return result ? result : copied;
}

static __poll_t bridge_poll(struct file* file, poll_table* table) {
    struct test_chip* chip = file->private_data;

    poll_wait(file, &chip->bridge_wait, table);
    return kfifo_is_empty(&chip->events) ? 0 : EPOLLIN;
}

static int bridge_open(struct inode* inode, struct file* file) {
    struct test_chip* chip = kzalloc(sizeof(*chip), GFP_KERNEL);

    if (!chip) {
        return -ENOMEM;
    }
    mutex_init(&chip->lock);
    mutex_init(&chip->sample_lock);
    INIT_KFIFO(chip->events);
    init_waitqueue_head(&chip->bridge_wait);
    init_waitqueue_head(&chip->user_wait);
    for (int line = 0; line < CCB_LINES; ++line) {
        init_irq_work(&chip->irqs[line].edge, fire_edge);
    }
    file->private_data = chip;
    return 0;
}

static int bridge_release(struct inode* inode, struct file* file) {
    struct test_chip* chip = file->private_data;

    chip->gone = true;
    wake_up(&chip->user_wait);
    for (int line = 0; line < CCB_LINES; ++line) {
        irq_work_sync(&chip->irqs[line].edge);
    }
    test_spi_remove(&chip->spi);
    if (chip->plugged_in) {
        gpiochip_remove(&chip->gpio);
    }
    /* `chip` and its interrupts stay allocated, for whoever still holds a line. */
    return 0;
}

static const struct file_operations bridge_operations = {
    .owner = THIS_MODULE,
    .open = bridge_open,
    .release = bridge_release,
    .read = bridge_read,
    .poll = bridge_poll,
    .unlocked_ioctl = bridge_ioctl,
};

static struct miscdevice bridge_device = {
    .minor = MISC_DYNAMIC_MINOR,
    .name = "ccb-test-chip",
    .fops = &bridge_operations,
};
module_misc_device(bridge_device);

MODULE_DESCRIPTION("GPIO chips for the tests of ccbd");
MODULE_LICENSE("Dual MIT/GPL");
