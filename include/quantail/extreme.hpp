#pragma once
#include <quantail/extreme/selection.hpp>
