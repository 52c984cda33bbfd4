/* Upper bounds on the sector 0 < |y| <= most, |arg y| <= angle. */
#ifndef DS_CORE_FUNCTIONS_SECTOR_H
#define DS_CORE_FUNCTIONS_SECTOR_H

#include "desinc/compat.h"

/* A sector that holds the box y; both are infinite if y meets the negative axis or 0. */
void ds_sector_of(mag_t most, mag_t angle, const acb_t y);

/* res = max(angle + eighths pi/4, 0) */
void ds_turn(mag_t res, const mag_t angle, slong eighths);

/* Infinite unless angle < pi/2. */
void ds_secant(mag_t res, const mag_t angle);

/* max(base, 1)^exponent */
void ds_mag_pow(mag_t res, const mag_t base, const mag_t exponent);

/* Bounds |exp(-rate/y) / y^n|. */
void ds_decay_bound(mag_t res, double rate, slong n, const mag_t most, const mag_t angle);

#endif
