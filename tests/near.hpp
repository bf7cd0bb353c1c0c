#pragma once

#include <doctest/doctest.h>

#include <ostream>

/// Equal to within a share of the value, however small it is.
inline doctest::Approx near(double value, double share = 1e-9) {
    return doctest::Approx(value).epsilon(share).scale(1e-30);
}
