namespace Sheen;

/// <summary>
/// Finds the amount of a recipe that lands a sound on a target.
/// The paper objects that a tilt's result depends on the signal; with the signal at hand, it can be solved for.
/// </summary>
internal sealed class ShapeSolver(ShapeSubject sound, ShapeTarget target, ShapeRecipe recipe)
{
    /// <summary>In points, a tenth of what is promised.</summary>
    private const double Aim = 0.05;
    private const int MostTrials = 12;

    private readonly double limit = recipe.Limit, goal = target.Points(target.ValueFor(sound.Before))!.Value;
    private readonly double untouched = target.Points(sound.Before[target.Column!])!.Value;

    /// <summary>Where a recipe cannot foresee its result, a straight line through the last trial stands in.</summary>
    private double pointsPerAmount = 30 / recipe.Limit;

    /// <summary>Whether the filter at its limit would get there, were nothing rounded. False if that cannot be foreseen.</summary>
    public bool IsWithinLimit =>
        recipe.Foresee is not null && Predict(-limit) - target.Tolerance <= goal && goal <= Predict(limit) + target.Tolerance;

    /// <summary>
    /// Starts where the spectrum says, and corrects by what really comes out, since the spectrum knows nothing of an output's noise floor
    /// or of a tail that is cut off. Most sounds need one trial.
    /// </summary>
    /// <param name="render">Filters the sound with a setting.</param>
    /// <param name="measure">The analysis of such a result.</param>
    /// <returns>The nearest result, and whether it counts as reached.</returns>
    public (double Setting, T Result, bool Reached) Solve<T>(Func<double, T> render, Func<T, Analysis> measure)
    {
        (double Setting, double Miss)? under = null, over = null;
        (double Setting, double Miss, T Result)? best = null;
        double setting = SettingFor(goal);
        for (int trial = 0; trial < MostTrials; trial++)
        {
            T result = render(setting);
            double miss = MissOf(measure(result));
            best = best is null || Math.Abs(miss) < Math.Abs(best.Value.Miss) ? (setting, miss, result) : best;
            pointsPerAmount = (goal + miss - untouched) / setting is > 0 and < 1e9 and double slope ? slope : pointsPerAmount / 4;
            under = miss < 0 ? (setting, miss) : under;
            over = miss < 0 ? over : (setting, miss);

            // Between a miss on each side, interpolate. Until there is one on each, step by the model, further each time.
            double next = under is var (low, lowMiss) && over is var (high, highMiss)
                ? low + ((high - low) * Math.Clamp(lowMiss / (lowMiss - highMiss), 0.1, 0.9))
                : SettingFor(Predict(setting) - (miss * Math.Pow(1.5, trial)));
            if (Math.Abs(miss) <= Aim || next == setting)
            {
                break;
            }

            setting = next;
        }

        // Where every filter makes it worse, as a cut-off tail can, the nearest result is the sound as it is.
        if (Math.Abs(untouched - goal) < Math.Abs(best!.Value.Miss) - Aim)
        {
            T same = render(0);
            double miss = MissOf(measure(same));
            best = Math.Abs(miss) < Math.Abs(best.Value.Miss) ? (0, miss, same) : best;
        }

        return (best.Value.Setting, best.Value.Result, Math.Abs(best.Value.Miss) <= target.Tolerance);
    }

    /// <summary>In points.</summary>
    public double MissOf(Analysis result) => target.Points(result[target.Column!]) - goal ?? double.MaxValue;

    private double Predict(double setting) => recipe.Foresee is null
        ? untouched + (pointsPerAmount * setting)
        : target.Points(recipe.Foresee(sound.Through(recipe.Filter(setting)))) ?? double.MinValue;

    /// <summary>By halving. The first guess is 0, so a sound that is there already is left exactly as it is.</summary>
    private double SettingFor(double points)
    {
        (double low, double high) = (-limit, limit);
        for (int step = 0; step < 20; step++)
        {
            double middle = (low + high) / 2, miss = Predict(middle) - points;
            if (Math.Abs(miss) < Aim / 10)
            {
                return middle;
            }

            (low, high) = miss < 0 ? (middle, high) : (low, middle);
        }

        return high == limit ? high : low;
    }
}
