/* What the module and the bridge say to each other through /dev/ccb-test-chip. */
#pragma once

#include <linux/ioctl.h>
#include <linux/types.h>

/* The offsets are out of order and apart, so that mixing up an index and an offset shows. */
enum { CCB_DI = 1, CCB_INH = 2, CCB_CE = 4, CCB_DO = 5, CCB_CL = 7, CCB_LINES = 8 };
enum { CCB_KNOB_A = 3, CCB_KNOB_B = 0, CCB_SECOND_CE = 6 };

struct ccb_chip_setup {
    char label[32];
    __u32 interrupts;
    __u32 spi; /* CL, DI and DO also belong to /dev/spidev0.0. */
    __u32 slowest_spi_hz;
};

/* read() gives these, and never blocks. The masks have a bit for each offset. */
struct ccb_line_event {
    __u64 monotonic_ns;
    __u8 driven;
    __u8 high;
    __u8 pulled_up;
    __u8 sampling; /* A line is being read, and its reader waits for CCB_ANSWER. */
};

/* The GPIO chip lasts until the file is closed, as if it were plugged into a USB port. */
#define CCB_PLUG_IN _IOW('C', 0, struct ccb_chip_setup)
/* The argument is the mask of the lines that read high. */
#define CCB_ANSWER _IO('C', 1)
#define CCB_DO_FELL _IO('C', 2)
/* The argument is the offset of a knob's line, which changes its level. Both start high. */
#define CCB_KNOB_EDGE _IO('C', 3)
