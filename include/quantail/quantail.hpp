// The whole library. A folder's own header, such as <quantail/model.hpp>, compiles faster.
#pragma once
#include <quantail/backtest.hpp>
#include <quantail/comparison.hpp>
#include <quantail/core.hpp>
#include <quantail/distribution.hpp>
#include <quantail/extreme.hpp>
#include <quantail/io.hpp>
#include <quantail/mean.hpp>
#include <quantail/model.hpp>
#include <quantail/numeric.hpp>
#include <quantail/portfolio.hpp>
#include <quantail/risk.hpp>
#include <quantail/rolling.hpp>
#include <quantail/series.hpp>
#include <quantail/statistics.hpp>
#include <quantail/version.hpp>
#include <quantail/volatility.hpp>
