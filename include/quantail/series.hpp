#pragma once
#include <quantail/series/series.hpp>
