// Work done in another translation unit, which is built for this processor and with min and max as macros.
#pragma once
#include <quantail/rolling/history.hpp>

namespace embedding {

/// Both use GARCH(1,1) with a constant mean and normal innovations.
double fit_in_second_unit(const quantail::View& returns);
quantail::History roll_in_second_unit(const quantail::View& returns, std::size_t window);

}  // namespace embedding
