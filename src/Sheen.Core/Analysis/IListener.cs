namespace Sheen;

/// <summary>Hears every block of a <see cref="Pass"/>, which disposes it if it is disposable.</summary>
internal interface IListener
{
    void Add(AudioBlock block);
}

/// <summary>Work that several measures need. A pass runs it once, and gives it each block before its readers get that block.</summary>
internal interface IFrontEnd<TSelf> : IListener
    where TSelf : IFrontEnd<TSelf>
{
    /// <summary>It may ask the pass for other front ends.</summary>
    static abstract TSelf Start(Pass pass);
}

/// <summary>One measure at work on one sound.</summary>
internal interface IMeter : IListener
{
    /// <summary>A meter that only reads its front ends at the end has nothing to do here.</summary>
    void IListener.Add(AudioBlock block)
    {
    }

    /// <summary>Sets the measure's values, and explains those that are missing. It is not called for a silent sound.</summary>
    void Finish(Analysis analysis);
}
