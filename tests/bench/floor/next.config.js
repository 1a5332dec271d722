// Its own, so that Next does not take Plenum's from the folders above.
export default { agentRules: false };
