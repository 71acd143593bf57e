// SPDX-License-Identifier: MIT OR Apache-2.0
/*
 * Gives the guest a spidev. Linux 6.1 has no virtio SPI and no way to declare an SPI device from
 * user space, so this declares an SC18IS602 I2C-to-SPI bridge, which the host plays, with one device.
 */
#include <linux/i2c.h>
#include <linux/module.h>
#include <linux/spi/spi.h>

static int __init spi_board_init(void)
{
	struct i2c_board_info bridge = { I2C_BOARD_INFO("sc18is602", 0x28) };
	/* spidev binds only to the names on its list; this is one of them. */
	struct spi_board_info device = { .modalias = "dh2228fv", .max_speed_hz = 1000000 };
	struct i2c_adapter *adapter = i2c_get_adapter(0);
	struct i2c_client *client;
	struct device *controller;

	if (!adapter)
		return -ENODEV;
	client = i2c_new_client_device(adapter, &bridge);
	if (IS_ERR(client))
		return PTR_ERR(client);
	controller = device_find_any_child(&client->dev);
	if (!controller)
		return -ENODEV;
	return spi_new_device(container_of(controller, struct spi_controller, dev), &device) ? 0 : -ENODEV;
}
module_init(spi_board_init);

MODULE_LICENSE("Dual MIT/GPL");
