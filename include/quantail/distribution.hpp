#pragma once
#include <quantail/distribution/concept.hpp>
#include <quantail/distribution/ged.hpp>
#include <quantail/distribution/johnson_su.hpp>
#include <quantail/distribution/normal.hpp>
#include <quantail/distribution/skewed.hpp>
#include <quantail/distribution/student_t.hpp>
