package run

import (
	"fmt"
	"math"
	"slices"
	"strconv"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"

	"github.com/stowroute/stowroute/internal/spec"
	"github.com/stowroute/stowroute/solver/model"
)

// Room is what each worker of a run may write. The controller makes its ConfigMaps,
// since a Role can limit updates to some names but not creation. The zero value
// has one, which is enough for a few thousand customers.
type Room struct {
	// Bytes is an estimate of a result, compressed, that errs on the high side.
	Bytes int64
	// Posts is whether the worker has a ConfigMap for its part of a divided plan.
	Posts bool
	// OnlyBest is whether a worker stores its final solution only if those before it have stored none as good.
	OnlyBest bool
	// entries counts the stops and pieces of a result.
	entries int64
}

// No smaller plan is divided among workers.
const leastDivided = 500

// AlwaysStored is how many workers store their final solutions in any case, so that the loss
// of one does not leave a run with none.
const AlwaysStored = 3

// A run stores only its best results if it has more workers than this, and all their results take more bytes.
const (
	fewWorkers      = 8
	fewResultsBytes = 1 << 20
)

// StoredResults is an estimate of how many of a run's workers store their final solutions.
func (room Room) StoredResults(workers int) int {
	if !room.OnlyBest {
		return workers
	}
	// The nth worker is the best so far once in n times. This allows for twice as many.
	return AlwaysStored + int(math.Ceil(2*math.Log(float64(workers)/AlwaysStored)))
}

// RoomFor estimates the room for a search of an input. It counts names in full, as if they did not compress.
func RoomFor(input *spec.Input) (r Room) {
	const (
		overhead      = 2 << 10
		bytesPerStop  = 16
		bytesPerPiece = 10
		bytesOnAxles  = 12 // further, for each stop and piece
	)
	for _, c := range input.Problem.Customers {
		r.Bytes += int64(len(c.Name) + bytesPerStop)
		r.entries++
		for _, item := range c.Items {
			if item.Sized() {
				r.Bytes += int64(len(item.Name) + bytesPerPiece*item.Pieces())
				r.entries += int64(item.Pieces())
			}
		}
	}
	if slices.ContainsFunc(input.Problem.Vehicles, func(v model.Vehicle) bool { return v.Axles != nil }) {
		r.Bytes += bytesOnAxles * r.entries
		r.entries *= 2
	}
	if input.Options.Baseline {
		r.Bytes *= 2
		r.entries *= 2
	}
	r.Bytes += overhead
	r.OnlyBest = input.Workers() > fewWorkers && int64(input.Workers())*r.Bytes > fewResultsBytes
	workersCooperate := input.Workers() > 1 && !input.Spec.Search.Independent
	r.Posts = workersCooperate && input.Options.Iterations == 0 && len(input.Problem.Customers) >= leastDivided
	return r
}

// further is the most ConfigMaps that a result takes beyond its first.
func (room Room) further() int { return int(room.Bytes / partBytes) }

// unpacked is the most that a result may unpack to.
func (room Room) unpacked() int64 { return max(maxResultBytes, bytesPerEntry*room.entries) }

// Names lists a worker's ConfigMaps, its result first. There are two sets for the
// further parts of a result, so that the last stays whole while the next is written.
func (room Room) Names(run string, index int) []string {
	first := ResultName(run, index)
	names := []string{first}
	for part := range 2 * room.further() {
		names = append(names, partName(first, part))
	}
	if room.Posts {
		names = append(names, PostName(run, index))
	}
	return names
}

func partName(first string, part int) string { return fmt.Sprintf("%s-%d", first, part) }

// annotationParts is on the first ConfigMap of a result that has further ones: the
// number of the next, and their count.
const annotationParts = "routing.stowroute.dev/parts"

func partsOf(first metav1.Object) (from, count int) {
	_, _ = fmt.Sscan(first.GetAnnotations()[annotationParts], &from, &count) // most have none
	return from, count
}

// Write puts a result in its first ConfigMap, and returns the further ones, which
// must be stored before it. If room is short the routes on offer go first, and then the baseline.
func (room Room) Write(result Result, first *corev1.ConfigMap) (further []*corev1.ConfigMap, err error) {
	data, err := result.encodeWithin((1 + room.further()) * partBytes)
	if err != nil {
		return nil, err
	}
	chunks := slices.Collect(slices.Chunk(data, partBytes))
	// The further parts go in the set that the last result did not use.
	from := 0
	if last, count := partsOf(first); last == 0 && count > 0 {
		from = room.further()
	}
	for i, chunk := range chunks[1:] {
		further = append(further, &corev1.ConfigMap{
			ObjectMeta: metav1.ObjectMeta{Name: partName(first.Name, from+i)},
			BinaryData: map[string][]byte{partKey: chunk},
		})
	}
	delete(first.Annotations, annotationParts)
	if len(further) > 0 {
		parts := strconv.Itoa(from) + " " + strconv.Itoa(len(further))
		metav1.SetMetaDataAnnotation(&first.ObjectMeta, annotationParts, parts)
	}
	first.Data = nil
	first.BinaryData = map[string][]byte{resultKey: chunks[0]}
	return further, result.summarise(first)
}

// Join gives a result's first ConfigMap with the data of all its parts.
func (room Room) Join(first *corev1.ConfigMap, files spec.Files) (*corev1.ConfigMap, error) {
	from, count := partsOf(first)
	if count == 0 {
		return first, nil
	}
	if count < 0 || count > room.further() || from != 0 && from != room.further() {
		return nil, corrupt("it names parts that are not its own")
	}
	names := make([]string, count)
	for i := range names {
		names[i] = partName(first.Name, from+i)
	}
	data, err := join(slices.Clone(first.BinaryData[resultKey]), names, files)
	return &corev1.ConfigMap{ObjectMeta: first.ObjectMeta, BinaryData: map[string][]byte{resultKey: data}}, err
}
