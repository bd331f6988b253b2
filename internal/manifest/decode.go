package manifest

import (
	"bytes"
	"cmp"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"reflect"
	"regexp"
	"strconv"
	"strings"

	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	strict "sigs.k8s.io/json"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/solver/model"
)

// decodeStrictly reads JSON as the API server does, and words its faults.
func decodeStrictly(data []byte, into metav1.Object) error {
	faults, err := unmarshal(data, into)
	if _, mismatched := errors.AsType[*json.UnmarshalTypeError](err); mismatched {
		data = withWholeNumbers(data)
		faults, err = unmarshal(data, into)
	}
	if mismatch, ok := errors.AsType[*json.UnmarshalTypeError](err); ok {
		return &model.FieldError{Path: pathAt(data, mismatch.Offset), Message: describe(mismatch)}
	}
	if err != nil {
		return &model.FieldError{Path: "(a quantity, time or binary value)", Message: err.Error()}
	}
	if len(faults) == 0 {
		return nil
	}
	fault := &model.FieldError{Message: "unknown field"}
	if field, ok := errors.AsType[strict.FieldError](faults[0]); ok {
		fault.Path = field.FieldPath()
	}
	switch {
	case strings.HasPrefix(faults[0].Error(), "duplicate"):
		fault.Message = "is given twice"
	case strings.HasSuffix(fault.Path, ".x"), strings.HasSuffix(fault.Path, ".true"):
		fault.Message += "; a place is written as point: [x, y]"
	}
	return fault
}

// A plainVehicle has the fields of a vehicle, without the decoding of its own that would hide their faults.
type plainVehicle v1alpha1.Vehicle

// unmarshal decodes an object, and lists its unknown and repeated fields.
func unmarshal(data []byte, into metav1.Object) (faults []error, err error) {
	faults, err = strict.UnmarshalStrict(data, into)
	if _, isPlan := into.(*v1alpha1.RoutingPlan); !isPlan {
		return faults, err
	}
	var plan struct {
		Spec struct {
			Instance struct {
				Vehicles []plainVehicle `json:"vehicles"`
			} `json:"instance"`
		} `json:"spec"`
	}
	others, vehiclesErr := strict.UnmarshalStrict(data, &plan)
	for _, fault := range others {
		field, ok := errors.AsType[strict.FieldError](fault)
		if ok && strings.HasPrefix(field.FieldPath(), "spec.instance.vehicles[") {
			faults = append(faults, fault)
		}
	}
	return faults, cmp.Or(vehiclesErr, err)
}

var stringOrNumber = regexp.MustCompile(`"(?:[^"\\]|\\.)*"|-?\d[\d.eE+-]*`)

// withWholeNumbers writes 2.0 as 2, which is what kubectl sends for it.
func withWholeNumbers(data []byte) []byte {
	return stringOrNumber.ReplaceAllFunc(data, func(token []byte) []byte {
		value, err := strconv.ParseFloat(string(token), 64)
		if err == nil && value == math.Trunc(value) && math.Abs(value) < 1<<53 {
			return strconv.AppendInt(nil, int64(value), 10)
		}
		return token
	})
}

// kindsInWords are the kinds of JSON value, as the writer of a manifest knows them.
var kindsInWords = map[string]string{
	"string": "text",
	"number": "a number",
	"bool":   "true or false",
	"array":  "a list",
	"object": "a map",
}

// describe says what a value must be, and what it is.
func describe(mismatch *json.UnmarshalTypeError) string {
	kind, value, _ := strings.Cut(mismatch.Value, " ")
	got := kindsInWords[kind]
	if value != "" {
		got = value
	}
	switch mismatch.Type.Kind() {
	case reflect.String:
		if strings.HasSuffix(mismatch.Type.Name(), "Duration") {
			return "must be a length of time with its unit, such as 30s or 10m, but is " + got
		}
		return "must be text, but is " + got + "; put it in quotation marks"
	case reflect.Bool:
		return "must be true or false, but is " + got
	case reflect.Float64:
		return "must be a number, but is " + got
	case reflect.Int32, reflect.Int64:
		return fmt.Sprintf("must be a whole number that fits %d bits, but is %s", mismatch.Type.Bits(), got)
	case reflect.Slice:
		return "must be a list, but is " + got
	default:
		return "must be a map of fields, but is " + got
	}
}

// pathAt names the value of a JSON document that is read at an offset.
func pathAt(data []byte, offset int64) string {
	type level struct {
		list  bool
		index int // of the next token in it
		key   string
	}
	var open []level
	decoder := json.NewDecoder(bytes.NewReader(data))
	decoder.UseNumber()
	for {
		token, err := decoder.Token()
		delimiter, _ := token.(json.Delim)
		if delimiter == '}' || delimiter == ']' {
			open = open[:len(open)-1]
			continue
		}
		if n := len(open); n > 0 && err == nil {
			inner := &open[n-1]
			inner.index++
			isKey := !inner.list && inner.index%2 == 1
			if isKey {
				inner.key, _ = token.(string)
				continue
			}
		}
		if err != nil || decoder.InputOffset() >= offset {
			break
		}
		if delimiter != 0 {
			open = append(open, level{list: delimiter == '['})
		}
	}
	path := ""
	for _, l := range open {
		if l.list {
			path += "[" + strconv.Itoa(l.index-1) + "]"
		} else {
			path += "." + l.key
		}
	}
	return strings.TrimPrefix(path, ".")
}
