using System.Runtime.CompilerServices;

namespace Sheen.Catalog;

/// <summary>What a query ranks by, as a key for each sound. With neither a target nor a quantity, the paths decide.</summary>
/// <param name="Target">A timbre to be near.</param>
/// <param name="Quantity">A column.</param>
/// <param name="Centre">A value of that column to be near, instead of sorting by it.</param>
/// <param name="Descending">Highest first.</param>
internal sealed record Order(
    (Metric Metric, byte[] Bytes)? Target = null, Quantity? Quantity = null, float? Centre = null, bool Descending = false)
{
    public const string ByDistance = "distance";
    public const string ByPath = "path";

    /// <summary>What comes before the paths: see <see cref="Filter.WordRanks"/>.</summary>
    public float[]? Ranks { get; private init; }

    public bool PathsDescend => Descending && Quantity is null;

    /// <exception cref="QueryException">The column is unknown, or the reference is silent.</exception>
    public static Order Of(SoundQuery query, Filter filter) => query switch
    {
        { Like: Sound like, Match: Likeness.Brightness } =>
            new(Quantity: Quantity.Brightness, Centre: Conditions.ValueOf(like, Quantity.Brightness)),
        { Like: Sound like } => new((filter.Metric!, like.Analysis?[filter.Metric!.Column] ?? throw Conditions.NothingToCompare(like))),
        { SortBy: null, BrighterThan: not null } => new(Quantity: Quantity.Brightness, Descending: query.Descending),
        { SortBy: null, DarkerThan: not null } => new(Quantity: Quantity.Brightness, Descending: !query.Descending),
        { SortBy: null } => new(Descending: query.Descending) { Ranks = filter.WordRanks },
        { SortBy: ByPath } => new(Descending: query.Descending),
        { SortBy: ByDistance } => throw new QueryException("sorting by distance needs a sound to be like"),
        _ => new(Quantity: Quantity.Named(query.SortBy), Descending: query.Descending),
    };

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FillKeys(Block block, ReadOnlySpan<int> sounds, Span<float> keys)
    {
        if (Target is var (metric, target) && !sounds.IsEmpty)
        {
            ReadOnlySpan<byte> all = block.Bytes(metric.Column);
            for (int i = 0; i < sounds.Length; i++)
            {
                keys[i] = metric.Distance(target, all[(sounds[i] * target.Length)..]);
            }
        }
        else if (Quantity is null || sounds.IsEmpty)
        {
            for (int i = 0; i < sounds.Length; i++)
            {
                keys[i] = Ranks?[sounds[i]] ?? 0;
            }
        }
        else
        {
            ReadOnlySpan<float> values = block.Values(Quantity);
            for (int i = 0; i < sounds.Length; i++)
            {
                float value = values[sounds[i]];
                keys[i] = float.IsNaN(value) ? float.PositiveInfinity
                    : Centre is float centre ? Math.Abs(value - centre)
                    : Descending ? -value : value;
            }
        }
    }
}
