package controllers

import (
	"context"

	corev1 "k8s.io/api/core/v1"
	"sigs.k8s.io/controller-runtime/pkg/client"

	"github.com/stowroute/stowroute/controllers/internal/job"
	"github.com/stowroute/stowroute/controllers/internal/objectcache"
	"github.com/stowroute/stowroute/internal/run"
)

// observeWorkers reads the state of the run's workers from the cache.
func (r *reconciliation) observeWorkers(ctx context.Context) (*job.Workers, error) {
	name := r.status.Run.Name
	current := r.children.job(name)
	workers := &job.Workers{ByIndex: make([]job.Worker, r.memo.size.Workers)}
	for index := range workers.ByIndex {
		result := r.children.configMap(run.ResultName(name, index))
		if result == nil {
			continue
		}
		// Before a lost Job is made again, make sure that its work is not done.
		if claim, _ := run.SummaryOf(result); current == nil && !claim.Done && !r.settings.Suspend {
			key := r.key(result.Name)
			result = objectcache.MetadataOf(objectcache.ConfigMapKind)
			if err := r.apiReader.Get(ctx, key, result); client.IgnoreNotFound(err) != nil {
				return nil, err
			}
		}
		claim, saved := run.SummaryOf(result)
		workers.ByIndex[index] = job.Worker{Claim: claim, Saved: saved, Rejected: saved && r.memo.isRejected(result)}
	}
	if current == nil {
		return workers, nil
	}
	var pods corev1.PodList
	if err := r.listOwned(ctx, current, &pods); err != nil {
		return nil, err
	}
	workers.Observe(current, pods.Items)
	return workers, nil
}
