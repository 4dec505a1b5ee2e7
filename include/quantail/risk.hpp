#pragma once
#include <quantail/risk/empirical_losses.hpp>
#include <quantail/risk/historical.hpp>
#include <quantail/risk/unconditional_forecast.hpp>
