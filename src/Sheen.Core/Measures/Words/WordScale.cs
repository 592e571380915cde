namespace Sheen;

/// <summary>One word's scale: a short sum of <see cref="Traits"/>. <c>tools/Sheen.Fit</c> prints the numbers.</summary>
internal sealed record WordScale(Column Column, double Offset, params WordScale.Term[] Terms)
{
    public static readonly WordScale Brilliance = new(
        Scale("brilliance", "Brilliance", 8, "how bright listeners call it; low is dark or dull"),
        53.389,
        new(15.319, nameof(Traits.Sharpness), traits => traits.Sharpness),
        new(-39.915, nameof(Traits.Bass), traits => traits.Bass));

    public static readonly WordScale Warmth = new(
        Scale("warmth", "Warmth", 6, "how warm listeners call it"),
        103.263,
        new(-18.094, nameof(Traits.OnsetSharpness), traits => traits.OnsetSharpness),
        new(-2.478, nameof(Traits.Ceiling), traits => traits.Ceiling));

    public static readonly WordScale Harshness = new(
        Scale("harshness", "Harshness", 6, "how harsh listeners call it"),
        -38.804,
        new(47.970, nameof(Traits.Spread), traits => traits.Spread),
        new(225.977, nameof(Traits.Shrillness), traits => traits.Shrillness));

    public static readonly WordScale Depth = new(
        Scale("depth", "Depth", 6, "how deep listeners call it"),
        58.692,
        new(-15.800, nameof(Traits.Floor), traits => traits.Floor),
        new(-10.108, nameof(Traits.OnsetSharpness), traits => traits.OnsetSharpness));

    public static readonly WordScale Hardness = new(
        Scale("hardness", "Hardness", 6, "how hard or percussive listeners call it"),
        -98.063,
        new(10.466, nameof(Traits.Attack), traits => traits.Attack),
        new(36.272, nameof(Traits.OnsetFullness), traits => traits.OnsetFullness));

    public static readonly WordScale[] All = [Brilliance, Warmth, Harshness, Depth, Hardness];

    public double Of(Traits traits)
    {
        double sum = Offset;
        foreach (Term term in Terms)
        {
            sum += term.Weight * term.Trait(traits);
        }

        return sum;
    }

    private static Column Scale(string name, string label, int priority, string meaning) =>
        new(name, label, "", 1, $"{meaning}: 50 is a typical sample") { Priority = priority, Scale = (0, 100) };

    internal sealed record Term(double Weight, string Name, Func<Traits, double> Trait);
}
