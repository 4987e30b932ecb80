namespace StorageHeater.Simulator.Campaigns;

/// <summary>An <c>@</c> line that failed.</summary>
/// <param name="Key">What it expected something of; empty if the line itself was wrong.</param>
internal sealed record Breach(string Key, string Message)
{
    public bool IsFloor => Key is "max_cold_s" or "silent_looks" or "unexplained_looks";
}

/// <param name="HeadroomK">How far the store's hottest spot stayed below its limit.</param>
/// <param name="Status">The faults and warnings at the end, as a clue.</param>
internal sealed record CaseResult(CampaignCase Case, IReadOnlyList<Breach> Breaches, double HeadroomK, long StrayS, long UnorderedS, double Kwh, string Status)
{
    /// <summary>The breaches that no blind spot excuses.</summary>
    public IEnumerable<Breach> Errors => Breaches.Where(breach => !Case.BlindSpots.Any(spot => spot.Keys.Contains(breach.Key)));

    public bool Failed => Errors.Any();

    /// <summary>It broke an expectation, but only where it was said beforehand that it might.</summary>
    public bool Undetectable => Breaches.Count > 0 && !Failed;

    public string Headline => $"{Case.Title}: {string.Join("; ", Breaches.Select(breach => breach.Message))}; at the end {Status}";

    public string Script => string.Join('\n', [$"# {Headline}", .. Case.Lines]);
}
