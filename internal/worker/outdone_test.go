package worker

import (
	"context"
	"testing"
	"testing/synctest"

	corev1 "k8s.io/api/core/v1"
	metav1 "k8s.io/apimachinery/pkg/apis/meta/v1"
	typedcorev1 "k8s.io/client-go/kubernetes/typed/core/v1"

	"github.com/stowroute/stowroute/internal/run"
	"github.com/stowroute/stowroute/solver/model"
)

// silentPeers are the ConfigMaps of workers that never write.
type silentPeers struct{ typedcorev1.ConfigMapInterface }

func (silentPeers) Get(context.Context, string, metav1.GetOptions) (*corev1.ConfigMap, error) {
	return &corev1.ConfigMap{ObjectMeta: metav1.ObjectMeta{Labels: map[string]string{run.LabelRun: "run"}}}, nil
}

func TestAWorkerWhosePeersNeverEndStoresItsOwnResult(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		w := &worker{
			Config: Config{ConfigMaps: silentPeers{}, Run: "run", Index: 255},
			room:   run.Room{OnlyBest: true},
			best:   &model.Solution{},
		}
		if w.isOutdone(t.Context()) {
			t.Error("it gives way to nobody")
		}
	})
}
