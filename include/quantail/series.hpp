#pragma once
#include <quantail/series/data_check.hpp>
#include <quantail/series/dates.hpp>
#include <quantail/series/jalali.hpp>
#include <quantail/series/panel.hpp>
#include <quantail/series/portfolio_returns.hpp>
#include <quantail/series/returns.hpp>
#include <quantail/series/series.hpp>
