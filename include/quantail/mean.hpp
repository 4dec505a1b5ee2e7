#pragma once
#include <quantail/mean/arma.hpp>
#include <quantail/mean/concept.hpp>
#include <quantail/mean/constant.hpp>
#include <quantail/mean/in_mean.hpp>
#include <quantail/mean/regression.hpp>
