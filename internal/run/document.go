package run

import (
	"bytes"
	"compress/gzip"
	"encoding/json"
	"errors"
	"fmt"
	"io"
	"slices"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/api/v1alpha1"
	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/format"
	"github.com/stowroute/stowroute/solver/model"
)

const (
	// version is that of the snapshot and the result. Later releases must go on
	// reading every earlier one.
	version = 1
	// Only a snapshot that needs it has one of these, so that others stay readable by an earlier release.
	versionWithBitmaps   = 2
	versionWithDay       = 3
	versionWithRoads     = 4
	versionWithWaysRound = 5

	// A ConfigMap holds 1 MiB.
	partBytes = 1000 << 10
	partKey   = "part"

	// What a document may unpack to. A result may always take maxResultBytes, and a
	// large one bytesPerEntry for each stop and piece: over twice what short names need.
	maxResultBytes   = 32 << 20
	bytesPerEntry    = 512
	maxSolutionBytes = bytesPerEntry * (model.MaxCustomers + model.MaxPieces)
	// A snapshot has room for two of the largest matrices, and as much again as one for all else.
	maxSnapshotBytes = 3 * format.MaxMatrixBytes
	// Each JSON object counts as at least so much of such a limit.
	bytesPerObject = 128
)

// ErrCorrupt is wrapped by every fault in what a ConfigMap holds.
var ErrCorrupt = errors.New("cannot be read")

// Lost reports whether a stored document is missing or corrupt, which reading
// it again will not mend.
func Lost(err error) bool { return errors.Is(err, spec.ErrNoConfigMap) || errors.Is(err, ErrCorrupt) }

func corrupt(format string, args ...any) error {
	return fmt.Errorf("%w: %s", ErrCorrupt, fmt.Sprintf(format, args...))
}

func checkVersion(given, newest int) error {
	if given < version || given > newest {
		return corrupt("its format version is %d, and this release reads up to %d", given, newest)
	}
	return nil
}

type document interface {
	storedSnapshot | Result | v1alpha1.Solution
}

func encode[T document](value *T) ([]byte, error) {
	text, err := json.Marshal(value)
	if err != nil {
		return nil, err
	}
	return zip(text)
}

// zip compresses a line of text.
func zip(text []byte) ([]byte, error) {
	var out bytes.Buffer
	zipper := gzip.NewWriter(&out)
	_, textErr := zipper.Write(text)
	_, endErr := zipper.Write([]byte("\n"))
	err := errors.Join(textErr, endErr, zipper.Close())
	return out.Bytes(), err
}

// isWithin reports whether a document's JSON may be decoded under a limit of bytes. An empty object takes far more
// memory once decoded than its two bytes, so objects are counted too.
func isWithin(text []byte, limit int64) bool {
	return int64(len(text)) <= limit && int64(bytes.Count(text, []byte("{"))) <= limit/bytesPerObject
}

func decode[T document](data []byte, limit int64) (*T, error) {
	reader, err := gzip.NewReader(bytes.NewReader(data))
	if err == nil {
		data, err = io.ReadAll(io.LimitReader(reader, limit+1))
	}
	if !isWithin(data, limit) {
		return nil, corrupt("it unpacks to more than a plan can need")
	}
	value := new(T)
	if err == nil {
		err = json.Unmarshal(data, value)
	}
	if err != nil {
		return nil, corrupt("%v", err)
	}
	return value, nil
}

// split spreads a document over immutable ConfigMaps. Their names follow its
// content, so the parts of two attempts to store one never mix.
func split[T document](prefix string, value *T) (parts []*corev1.ConfigMap, err error) {
	data, err := encode(value)
	return splitBytes(prefix, data), err
}

func splitBytes(prefix string, data []byte) (parts []*corev1.ConfigMap) {
	digest := Digest(data)
	for chunk := range slices.Chunk(data, partBytes) {
		parts = append(parts, &corev1.ConfigMap{
			ObjectMeta: metav1.ObjectMeta{Name: fmt.Sprintf("%s-%s-%d", prefix, digest, len(parts))},
			Immutable:  new(true),
			BinaryData: map[string][]byte{partKey: chunk},
		})
	}
	return parts
}

func join(data []byte, names []string, files spec.Files) ([]byte, error) {
	for _, name := range names {
		contents, err := files(name)
		if err != nil {
			return nil, fmt.Errorf("ConfigMap %q: %w", name, err)
		}
		data = append(data, contents[partKey]...)
	}
	return data, nil
}
