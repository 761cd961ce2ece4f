using WeakLink.Cli.Jobs;
using WeakLink.V1;

namespace WeakLink.Cli.Laboratory;

/// <summary>Opens the jobs that stand for specimens, and keeps the names of their files.</summary>
internal sealed class SpecimenJobs
{
    public List<string> Inputs { get; } = [];

    /// <summary>A specimen's material is not known before its fit, so the job needs no flaws.</summary>
    public (StressModel, Analysis) Open(string path)
    {
        Job job = JobFile.Read(path);
        Inputs.AddRange(job.Inputs);
        if (job.Analysis.Material.Count == 0)
        {
            job.Analysis.Material.Add(new Material());
        }

        if (job.Analysis.Material[0] is { Volume.Count: 0, Surface.Count: 0, Edge.Count: 0 } bare)
        {
            bare.Surface.Add(new FlawPopulation { Model = FlawModel.Pia, M = { 10 } });
        }

        return job.Load();
    }
}
