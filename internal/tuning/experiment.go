package tuning

import (
	"context"
	"fmt"
	"math"
	"reflect"
	"strconv"
	"strings"
)

// Set changes one parameter, given as name=value. Letter case does not matter.
func (p *Parameters) Set(assignment string) error {
	name, text, _ := strings.Cut(assignment, "=")
	isNamed := func(field string) bool { return strings.EqualFold(field, name) }
	field := reflect.ValueOf(p).Elem().FieldByNameFunc(isNamed)
	if !field.IsValid() || field.Kind() == reflect.Struct {
		return fmt.Errorf("%q is not a parameter of the search; internal/tuning lists them", name)
	}
	value, err := strconv.ParseFloat(text, 64)
	switch {
	case err != nil || !(value >= 0 && value <= 1e9):
		return fmt.Errorf("%s: %q is not a number from 0 to 1000000000", name, text)
	case field.CanFloat():
		field.SetFloat(value)
	case value != math.Trunc(value):
		return fmt.Errorf("%s: %s is not a whole number", name, text)
	default:
		field.SetInt(int64(value))
	}
	return nil
}

type contextKey struct{}

// NewContext has solves under the returned context use the parameters. They
// travel this way so that the solver's public options need not name them.
func NewContext(ctx context.Context, p *Parameters) context.Context {
	return context.WithValue(ctx, contextKey{}, p)
}

// FromContext gives the context's parameters, or the default ones.
func FromContext(ctx context.Context) *Parameters {
	if p, ok := ctx.Value(contextKey{}).(*Parameters); ok {
		return p
	}
	return Default()
}
