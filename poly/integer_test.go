package poly_test

import (
	"testing"

	"github.com/stretchr/testify/assert"
	"github.com/stretchr/testify/require"

	"github.com/bigmul/bigmul/poly"
)

func TestInterpolateAtItsEdges(t *testing.T) {
	p, err := poly.Interpolate(nil, nil)
	assert.NoError(t, err)
	assert.Nil(t, p)

	_, err = poly.Interpolate(integers(1, 2), integers(3))
	assert.ErrorContains(t, err, "2 for the points and 1 for the values")

	_, err = poly.Interpolate(integers(-5, 5, -5), integers(1, 1, 1))
	var repeated *poly.PointsError
	require.ErrorAs(t, err, &repeated)
	assert.EqualError(t, err, "poly: repeated point: the points at indices 0 and 2 are both -5")
}
